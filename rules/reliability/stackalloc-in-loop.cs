class Buffers
{
    void Repeated(int[] sizes, int count)
    {
        foreach (var size in sizes)
        {
            // ruleid: CA2014
            Span<byte> buffer = size < 256 ? stackalloc byte[256] : new byte[size];
        }
        // ruleid: CA2014
        while (Fill(stackalloc byte[16])) { }
        for (var index = 0; index < count; index++)
        {
            // ruleid: CA2014
            Span<byte> buffer = stackalloc byte[16];
            if (Fill(buffer)) break;
        }
        do
        {
            // ruleid: CA2014 -- differs: this form takes stack too
            Span<int> pair = stackalloc[] { 1, 2 };
        } while (count-- > 0);
        while (count-- > 0)
        {
            // ruleid: CA2014 -- differs: the continue gets round the break
            Span<byte> buffer = stackalloc byte[16];
            if (!Fill(buffer)) continue;
            break;
        }
    }

    void Once(int[] sizes, int count)
    {
        // ok: CA2014
        Span<byte> before = stackalloc byte[16];
        // ok: CA2014
        foreach (var each in stackalloc int[4]) { }
        // ok: CA2014
        for (Span<byte> rest = stackalloc byte[16]; !rest.IsEmpty; rest = rest[1..]) { }
        foreach (var size in sizes)
        {
            // ok: CA2014
            bool Local() => Fill(stackalloc byte[16]);
            // ok: CA2014
            Func<bool> lambda = () => Fill(stackalloc byte[16]);
            if (size > count && Local())
            {
                // ok: CA2014
                Fill(stackalloc byte[16]);
                return;
            }
        }
        while (count > 0)
        {
            // ok: CA2014 -- differs: the throw leaves the loop
            Fill(stackalloc byte[16]);
            throw new InvalidDataException();
        }
    }

    static bool Fill(Span<byte> buffer) => buffer.IsEmpty;
}
