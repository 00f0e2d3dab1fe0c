using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Net.Http;
using System.Threading;
using System.Threading.Tasks;

public class Database : IDisposable
{
    public IQueryable<string> Names { get; set; }
    public void Dispose() { }
}

public class Escapes
{
    public Task<string> Download(string address)
    {
        using (var client = new HttpClient())
            // ruleid: EXP0401
            return client.GetStringAsync(address);
    }

    public Task Copy(Stream target)
    {
        using var source = File.OpenRead("a");
        var copying = source.CopyToAsync(target);
        // ruleid: EXP0401
        return copying;
    }

    public Task WithTimeLimit()
    {
        using var limit = new CancellationTokenSource(1000);
        // ruleid: EXP0401
        return Task.Delay(5000, limit.Token);
    }

    public IEnumerable<string> Names(bool all)
    {
        using var database = new Database();
        if (all)
            // ruleid: EXP0401
            return database.Names;
        // ruleid: EXP0401
        return database.Names.Where(name => name.Length > 0);
    }

    public IEnumerable<string> Lines()
    {
        using var reader = new StreamReader("a");
        // ruleid: EXP0401
        return LinesOf(reader).Skip(1);
    }

    public async Task<string> Awaited(string address)
    {
        using var client = new HttpClient();
        // ok: EXP0401
        return await client.GetStringAsync(address);
    }

    public Task<string> Finished(bool isCached, HttpClient shared)
    {
        using var reader = new StreamReader("a");
        if (isCached)
            // ok: EXP0401
            return Task.FromResult(reader.ReadToEnd());
        // ok: EXP0401
        return shared.GetStringAsync(reader.ReadLine());
    }

    public Task<string> Waited()
    {
        using var reader = new StreamReader("a");
        var reading = reader.ReadToEndAsync();
        reading.Wait();
        // ok: EXP0401
        return reading;
    }

    public Task<string> Outside(HttpClient client)
    {
        string address;
        using (var reader = new StreamReader("a"))
            address = reader.ReadLine();
        // ok: EXP0401
        return client.GetStringAsync(address);
    }

    public IEnumerable<string> AlreadyRead(int how)
    {
        using var database = new Database();
        using var reader = new StreamReader("a");
        if (how == 0)
            // ok: EXP0401
            return database.Names.Where(name => name.Length > 0).ToList();
        if (how == 1)
            // ok: EXP0401
            return database.Names.ToList().Where(name => name.Length > 0);
        if (how == 2)
            // ok: EXP0401
            return AllLinesOf(reader);
        // ok: EXP0401
        return reader.ReadToEnd().Split('\n').Select(line => line.Trim());
    }

    static IEnumerable<string> LinesOf(TextReader reader)
    {
        while (reader.ReadLine() is { } line)
            yield return line;
    }

    static IEnumerable<string> AllLinesOf(TextReader reader) => reader.ReadToEnd().Split('\n');
}
