using System;

namespace Flags;

[Flags] enum Access { Read = 1, Write = 2 }
[Flags] enum Share { Read = 1, Write = 2 }
enum Color { Red, Green }

class Permissions
{
    bool HasFlag(Share share) => true;

    void Check<T>(Access access, Access? maybe, Enum any, T generic, Color color) where T : Enum
    {
        // ruleid: CA2248
        _ = access.HasFlag(Share.Read);
        // ruleid: CA2248
        _ = access.HasFlag(Share.Read | Share.Write);
        // ruleid: CA2248
        _ = maybe?.HasFlag(color);

        // ok: CA2248
        _ = access.HasFlag(Access.Read);
        // ok: CA2248 -- differs: it is boxed as the same enum
        _ = access.HasFlag(maybe);
        // ok: CA2248
        _ = access.HasFlag(any);
        // ok: CA2248 -- differs: the value may be a Share
        _ = any.HasFlag(Share.Read);
        // ok: CA2248
        _ = generic.HasFlag(Share.Read);
        // ok: CA2248
        _ = color.HasFlag(Color.Green);
        // ok: CA2248
        _ = this.HasFlag(Share.Read);
    }
}
