using System.IO;

class Writer
{
    void Close(Stream stream)
    {
        // ruleid: EXP0003
        stream.DisposeAsync();
    }
}
