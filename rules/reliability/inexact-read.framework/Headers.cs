using System.IO;

// .NET Framework has no ReadExactly, so there is no fix.
class Headers
{
    int Read(Stream stream, byte[] buffer)
    {
        // ruleid: CA2022
        stream.Read(buffer, 0, 4);
        // ok: CA2022
        return stream.Read(buffer, 4, 4);
    }
}
