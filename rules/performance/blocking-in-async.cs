using System;
using System.Collections.Generic;
using System.IO;
using System.IO.Compression;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;

class Outcome
{
    public int Result => 0;
    public void Wait() { }
}

class Waits
{
    Task<int> CountAsync() => Task.FromResult(0);

    async Task Blocking(Task plain, Task<int> first, Task<int> second, ValueTask<int> quick, Outcome outcome)
    {
        // ruleid: CA1849
        _ = first.Result;
        // ruleid: CA1849
        CountAsync().Wait();
        // ruleid: CA1849
        plain.GetAwaiter().GetResult();
        // ruleid: CA1849
        Thread.Sleep(100);
        // ruleid: CA1849
        Task.WaitAny(first, second);
        // ruleid: CA1849 -- differs: every form of GetResult blocks
        CountAsync().ConfigureAwait(false).GetAwaiter().GetResult();
        // ruleid: CA1849 -- differs: a ValueTask blocks too
        _ = quick.Result;

        // ok: CA1849
        _ = outcome.Result;
        // ok: CA1849
        outcome.Wait();
        // ok: CA1849
        _ = nameof(first.Result);
        // ok: CA1849
        CountAsync().Wait(0);
        // ok: CA1849
        Action callback = () => Thread.Sleep(100);
        // ruleid: CA1849
        Func<Task> step = async () => Thread.Sleep(100);
        await Task.Yield();
    }

    async Task Finished(Task<int> first, Task<int> second, Task<int> third, List<Task<int>> many, bool flag)
    {
        await Task.WhenAll(first, second).ConfigureAwait(false);
        // ok: CA1849 -- differs: the task was awaited
        _ = second.Result;

        first = CountAsync();
        // ruleid: CA1849
        _ = first.Result;

        if (flag) await third;
        // ruleid: CA1849
        _ = third.Result;
        // ok: CA1849 -- differs: the task was tested
        if (third.IsCompleted) _ = third.Result;

        var winner = await Task.WhenAny(CountAsync(), CountAsync());
        // ok: CA1849 -- differs: WhenAny gives a finished task
        _ = winner.Result;

        await Task.WhenAll(many);
        // ok: CA1849 -- differs: all of the list was awaited
        _ = many[0].Result;
        // ok: CA1849 -- differs: all of the list was awaited
        foreach (var one in many) _ = one.Result;
        // ok: CA1849 -- differs: a continuation runs after its task
        await CountAsync().ContinueWith(async done => await Task.Delay(done.Result));
    }

    async Task Alternatives(Stream stream, SemaphoreSlim gate, MemoryStream buffer)
    {
        // ruleid: CA1849
        File.ReadAllText("a.txt");
        // ruleid: CA1849
        stream.Flush();
        // ruleid: CA1849
        gate.Wait();

        // ok: CA1849
        gate.Wait(0);
        // ok: CA1849
        File.Delete("a.txt");
        // ok: CA1849 -- differs: memory never makes a thread wait
        buffer.Write(new byte[1], 0, 1);
        // ok: CA1849 -- differs: await is not allowed here
        lock (gate) stream.Flush();
        await Task.Yield();
    }

    Task WithoutTheKeyword()
    {
        // ruleid: CA1849
        Thread.Sleep(100);
        return Task.CompletedTask;
    }

    // ruleid: CA1849 -- differs: async void functions are asynchronous too
    async void Clicked(object sender, EventArgs e) => Thread.Sleep(100);

    async Task PackAsync(string folder)
    {
        await Task.Yield();
        // ruleid: CA1849
        ZipFile.CreateFromDirectory(folder, "all.zip");
    }

    // ok: CA1849
    int Count() => CountAsync().Result;

    void Save() { }

    Task SaveAsync()
    {
        // ok: CA1849
        Save();
        return Task.CompletedTask;
    }
}
