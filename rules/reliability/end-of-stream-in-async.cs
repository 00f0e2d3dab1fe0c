class Lines
{
    bool EndOfStream => true;

    async Task Blocking(StreamReader reader)
    {
        // ruleid: CA2024
        while (!reader.EndOfStream) await reader.ReadLineAsync();
        // ruleid: CA2024
        if (reader is { EndOfStream: true }) return;
        // ok: CA2024
        while (await reader.ReadLineAsync() is not null) { }
        // ok: CA2024
        if (this.EndOfStream) return;
        // ok: CA2024
        Func<bool> isDone = () => reader.EndOfStream;
        // ok: CA2024 -- differs: nameof reads nothing
        Console.WriteLine(nameof(reader.EndOfStream));
    }

    Task Synchronous(StreamReader reader)
    {
        // ok: CA2024
        while (!reader.EndOfStream) reader.ReadLine();
        // ruleid: CA2024
        return Task.Run(async () => reader?.EndOfStream == false ? await reader.ReadToEndAsync() : "");
    }
}
