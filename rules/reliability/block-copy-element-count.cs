class Samples
{
    readonly float[] levels = new float[8];

    void Elements(int[] source, int[] target, char[] text, byte[] bytes)
    {
        // ruleid: CA2018
        Buffer.BlockCopy(source, 0, target, 0, source.Length);
        Buffer.BlockCopy(bytes, 0, target, 0,
            // ruleid: CA2018
            target.Length);
        // ruleid: CA2018
        Buffer.BlockCopy(levels, 0, bytes, 0, this.levels.Length);
        var length = text.Length;
        // ruleid: CA2018
        Buffer.BlockCopy(text, 0, bytes, 0, length);
    }

    void Bytes(int[] source, int[] target, byte[] bytes, bool[] flags, Array any)
    {
        // ok: CA2018
        Buffer.BlockCopy(source, 0, target, 0, source.Length * sizeof(int));
        // ok: CA2018
        Buffer.BlockCopy(source, 0, bytes, 0, bytes.Length);
        // ok: CA2018
        Buffer.BlockCopy(flags, 0, bytes, 0, flags.Length);
        // ok: CA2018
        Buffer.BlockCopy(any, 0, bytes, 0, any.Length);
        // ok: CA2018
        Buffer.BlockCopy(bytes, 0, bytes, 1, source.Length);
        // ok: CA2018
        Array.Copy(source, 0, target, 0, source.Length);
        var size = source.Length;
        size *= 4;
        // ok: CA2018 -- differs: the variable no longer holds the length
        Buffer.BlockCopy(source, 0, target, 0, size);
    }
}
