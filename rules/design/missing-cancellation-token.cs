using System;
using System.IO;
using System.Net.Http;
using System.Threading;
using System.Threading.Tasks;
using Microsoft.AspNetCore.Http;

public class FactAttribute : Attribute
{
}

public interface IPoller
{
    Task PollAsync();
}

public class Downloader : IPoller
{
    private readonly HttpClient client = new HttpClient();
    private readonly CancellationTokenSource stopping = new CancellationTokenSource();

    // ruleid: EXP0002
    public async Task<string> GetAsync(Uri page) => await client.GetStringAsync(page);

    // ruleid: EXP0002
    protected async Task PauseAsync()
    {
        await Task.Delay(10).ConfigureAwait(false);
        await Task.Delay(10).ConfigureAwait(false);
    }

    // ruleid: EXP0002
    public static async ValueTask<string> ReadAsync(string path) => await File.ReadAllTextAsync(path);

    // ok: EXP0002
    public async Task WaitAsync(CancellationToken token) => await Task.Delay(10, token);

    // ok: EXP0002
    public async Task WaitAsync() => await Task.Delay(10);

    // ok: EXP0002
    public async Task RunAsync() => await Task.Delay(10, stopping.Token);

    // ok: EXP0002
    public async Task YieldAsync() => await Task.Yield();

    // ok: EXP0002
    internal async Task HiddenAsync() => await Task.Delay(10);

    // ok: EXP0002
    public async Task PollAsync() => await Task.Delay(10);

    // ok: EXP0002
    public async Task InvokeAsync(HttpContext context) => await Task.Delay(10);

    // ok: EXP0002
    [Fact] public async Task PausesBriefly() => await Task.Delay(10);

    // ok: EXP0002
    public async Task<Func<Task>> PlanAsync()
    {
        await Task.Yield();
        return async () => await Task.Delay(10);
    }
}
