using System;
using System.IO;
using System.Threading;
using System.Threading.Tasks;

class Queue
{
    public void Push(int item, int priority = 0, CancellationToken cancellation = default) { }
    public void Trim(CancellationToken cancellation = default, int keep = 0) { }
    public int Count() => 0;
    public string Count(CancellationToken cancellation) => "";
    public void Clear() { }
    private void Clear(CancellationToken cancellation) { }
    public void Close() { }
    [Obsolete] public void Close(CancellationToken cancellation) { }
}

class Worker
{
    async Task RunAsync(Queue queue, Stream input, Stream output, CancellationToken token)
    {
        // ruleid: CA2016
        await Task.Delay(100, token);
        // ruleid: CA2016
        await output.FlushAsync(token).ConfigureAwait(false);
        // ruleid: CA2016
        await input.CopyToAsync(destination: output, cancellationToken: token);
        // ruleid: CA2016
        await File.ReadAllTextAsync("a.txt", token);
        // ruleid: CA2016
        queue.Push(1, cancellation: token);
        // ruleid: CA2016
        queue?.Push(1, 2, token);
        // ruleid: CA2016
        await Task.Run(() => Console.WriteLine(), token);

        // ok: CA2016
        await Task.Delay(100, token);
        // ok: CA2016
        await Task.Delay(100, CancellationToken.None);
        // ok: CA2016
        queue.Push(1, cancellation: default);
        // ok: CA2016
        queue.Trim();
        // ok: CA2016
        queue.Count();
        // ok: CA2016
        queue.Close();
        // ok: CA2016 -- differs: the overload is private
        queue.Clear();
        // ok: CA2016
        Func<Task> later = () => Task.Delay(100);
        // ruleid: CA2016
        Func<CancellationToken, Task> step = inner => Task.Delay(100, inner);
        // ok: CA2016 -- differs: the token is discarded on purpose
        Func<CancellationToken, Task> ignoring = _ => Task.Delay(100);

        // ruleid: CA2016
        Task Pause() => Task.Delay(100, token);
        // ok: CA2016 -- differs: a static function cannot use the token
        static Task Rest() => Task.Delay(100);
    }

    // ok: CA2016
    Task WithoutToken() => Task.Delay(100);

    // ok: CA2016
    Task WithTwo(CancellationToken first, CancellationToken second) => Task.Delay(100);

    void Stop()
    {
    }

    // ok: CA2016
    void Stop(CancellationToken token) => Stop();
}
