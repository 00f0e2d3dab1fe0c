class Headers
{
    async Task Ignored(Stream stream, FileStream file, byte[] buffer, CancellationToken token)
    {
        // ruleid: CA2022
        stream.ReadExactly(buffer, 0, 4);
        // ruleid: CA2022
        file.ReadExactly(buffer.AsSpan(4));
        // ruleid: CA2022
        await stream.ReadExactlyAsync(buffer, 0, 4, token);
        // ruleid: CA2022
        Action later = () => stream.ReadExactly(buffer);
        // ruleid: CA2022 -- differs: the count is lost here too
        await stream.ReadExactlyAsync(buffer).ConfigureAwait(false);
        // ruleid: CA2022 -- differs: the count is lost here too
        file?.ReadExactly(buffer);
    }

    async Task<int> Used(Stream stream, MemoryStream memory, BinaryReader reader, byte[] buffer)
    {
        // ok: CA2022
        var count = stream.Read(buffer, 0, 4);
        // ok: CA2022
        _ = stream.Read(buffer);
        // ok: CA2022
        while (await stream.ReadAsync(buffer) > 0) { }
        // ok: CA2022
        memory.Read(buffer, 0, 4);
        // ok: CA2022
        reader.Read(buffer, 0, 4);
        // ok: CA2022
        stream.ReadExactly(buffer);
        // ok: CA2022
        Func<int> later = () => stream.Read(buffer);
        // ok: CA2022
        return await stream.ReadAsync(buffer).ConfigureAwait(false);
    }
}

abstract class Framed : Stream
{
    public abstract int Read(string name);

    void Skip(byte[] buffer)
    {
        // ruleid: CA2022
        Read(buffer, 0, 4);
        // ok: CA2022
        Read("header");
    }
}
