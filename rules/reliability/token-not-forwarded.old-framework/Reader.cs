using System.IO;
using System.Threading;
using System.Threading.Tasks;

class Reader
{
    async Task ReadAsync(StreamReader reader, CancellationToken token)
    {
        // ok: CA2016 -- differs: .NET Standard 2.0 lacks the overload
        await reader.ReadToEndAsync();
        // ruleid: CA2016
        await reader.BaseStream.FlushAsync();
    }
}
