using System;
using System.Collections.Generic;
using System.IO;
using System.Linq.Expressions;
using System.Threading;
using System.Threading.Tasks;

class Store
{
    private Task pending;

    Task Save() => Task.CompletedTask;

    Task<int> CountAsync() => Task.FromResult(0);

    void FlushAsync()
    {
    }

    async Task Run(Stream stream, Store other, Func<Task> callback, List<Store> stores)
    {
        // ruleid: EXP0003
        Save();
        // ruleid: EXP0003
        CountAsync();
        // ruleid: EXP0003
        other?.Save();
        // ruleid: EXP0003
        stream.FlushAsync().ConfigureAwait(false);
        // ruleid: EXP0003
        callback();
        // ruleid: EXP0003
        Task.Delay(100);
        // ruleid: EXP0003
        stores.ForEach(store => store.Save());

        // ok: EXP0003
        await Save();
        // ok: EXP0003
        _ = Save();
        // ok: EXP0003
        pending = Save();
        // ok: EXP0003
        FlushAsync();
        // ok: EXP0003
        Save().Wait();
        // ok: EXP0003
        Save().ContinueWith(task => Console.WriteLine(task.Exception), TaskContinuationOptions.OnlyOnFaulted);
        // ok: EXP0003
        Interlocked.Exchange(ref pending, null);
        // ok: EXP0003
        Func<Task> later = () => Save();
        // ok: EXP0003
        Expression<Action<Store>> job = store => store.Save();
#pragma warning disable CS4014
        // ok: EXP0003
        Save();
#pragma warning restore CS4014
    }

    // ruleid: EXP0003
    void Close() => Save();

    // ok: EXP0003
    Task CloseAsync() => Save();
}
