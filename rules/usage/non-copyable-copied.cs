using System;

class NonCopyableAttribute : Attribute { }

[NonCopyable]
struct Buffer : IDisposable
{
    public int Length;

    public static Buffer Rent() => new Buffer();

    public void Dispose() { }
}

static class Buffers
{
    public static int Peek(this Buffer buffer) => buffer.Length;

    public static void Clear(ref this Buffer buffer) => buffer.Length = 0;
}

class Writer
{
    Buffer buffer;

    // ruleid: CSG0204
    Buffer Current => buffer;

    // ok: CSG0204
    ref Buffer Shared => ref buffer;

    void Write(Buffer[] spares, bool isFirst, Guid other)
    {
        // ruleid: CSG0204
        Take(buffer);
        // ruleid: CSG0204
        var copy = this.buffer;
        // ruleid: CSG0204
        buffer = spares[0];
        // ruleid: CSG0204
        copy = isFirst ? buffer : default;
        // ruleid: CSG0204
        object boxed = buffer;
        // ruleid: CSG0204
        ((IDisposable)buffer).Dispose();
        // ruleid: CSG0204
        Console.WriteLine(copy);
        // ruleid: CSG0204
        buffer.Peek();
        // ok: CSG0204
        Take(new Buffer());
        // ok: CSG0204
        Take(Buffer.Rent());
        // ok: CSG0204
        buffer = default;
        // ok: CSG0204
        Change(ref buffer);
        // ok: CSG0204
        Read(in buffer);
        // ok: CSG0204
        Read(buffer);
        // ok: CSG0204
        Make(out buffer);
        // ok: CSG0204
        ref var same = ref buffer;
        // ok: CSG0204
        buffer.Clear();
        // ok: CSG0204
        buffer.Dispose();
        // ok: CSG0204
        Console.WriteLine(buffer.Length);
        // ok: CSG0204
        Console.WriteLine(nameof(buffer));
        // ok: CSG0204
        var id = other;
    }

    Buffer Leak()
    {
        // ruleid: CSG0204
        return buffer;
    }

    Buffer Move()
    {
        var fresh = Buffer.Rent();
        // ok: CSG0204
        return fresh;
    }

    void Take(Buffer value) { }

    void Change(ref Buffer value) { }

    void Read(in Buffer value) { }

    void Make(out Buffer value) => value = new Buffer();
}
