using System;

namespace NullChecks;

class Guards
{
    void Check<TAny, TValue>(int count, Guid id, int? maybe, string name, TAny any, TValue value) where TValue : struct
    {
        // ruleid: CA2264
        ArgumentNullException.ThrowIfNull(count);
        // ruleid: CA2264
        ArgumentNullException.ThrowIfNull(id, nameof(id)); // Never empty.
        // ruleid: CA2264
        ArgumentNullException.ThrowIfNull(value);
        // ruleid: CA2264
        ArgumentNullException.ThrowIfNull(nameof(name));
        // ruleid: CA2264
        ArgumentNullException.ThrowIfNull(new object());
        // ruleid: CA2264
        ArgumentNullException.ThrowIfNull(name.Length);
        // ruleid: CA2264
        if (name == "") ArgumentNullException.ThrowIfNull(count);

        // ok: CA2264
        ArgumentNullException.ThrowIfNull(name);
        // ok: CA2264
        ArgumentNullException.ThrowIfNull(name, nameof(name));
        // ok: CA2264
        ArgumentNullException.ThrowIfNull(maybe);
        // ok: CA2264
        ArgumentNullException.ThrowIfNull(any);
        // ok: CA2264
        ArgumentNullException.ThrowIfNull(name?.Length);
        // ok: CA2264 -- differs: this value is null
        ArgumentNullException.ThrowIfNull(new int?());
        // ok: CA2264
        ArgumentNullException.ThrowIfNull(name.Trim());
        // ok: CA2264
        ArgumentNullException.ThrowIfNull("name");
        // ruleid: CA2264
        ArgumentNullException.ThrowIfNull(IntPtr.Zero);
    }
}
