class Channel
{
    ValueTask pending;

    ValueTask SendAsync() => default;
    ValueTask<int> Receive() => default;
    Task FlushAsync() => Task.CompletedTask;
    void Track(ValueTask task) { }

    void Dropped(Channel other)
    {
        // ruleid: CA2012
        SendAsync();
        // ruleid: CA2012
        _ = SendAsync();
        // ruleid: CA2012
        SendAsync().ConfigureAwait(false);
        // ruleid: CA2012
        other?.SendAsync();
        // ruleid: CA2012
        Action send = () => SendAsync();
        // ok: CA2012
        Func<ValueTask> later = () => SendAsync();
        // ok: CA2012
        _ = SendAsync().AsTask();
        // ok: CA2012
        _ = FlushAsync();
        // ok: CA2012
        Track(SendAsync());
    }

    void Blocked()
    {
        // ruleid: CA2012
        var a = Receive().Result;
        // ruleid: CA2012
        SendAsync().GetAwaiter().GetResult();
        // ruleid: CA2012
        var started = Receive();
        var b = started.Result;
        // ok: CA2012
        var c = Receive().AsTask().Result;
        // ok: CA2012
        FlushAsync().GetAwaiter().GetResult();
    }

    IEnumerable<ValueTask> Stored()
    {
        // ruleid: CA2012
        pending = SendAsync();
        // ruleid: CA2012
        ValueTask[] all = [SendAsync()];
        // ruleid: CA2012
        yield return SendAsync();
    }

    async Task Twice()
    {
        // ruleid: CA2012
        var sending = SendAsync();
        await sending;
        await sending.ConfigureAwait(false);
    }

    async Task HandedOnAndAwaited()
    {
        // ruleid: CA2012
        var sending = SendAsync();
        Track(sending);
        await sending;
    }

    async Task InLoop(int count)
    {
        // ruleid: CA2012 -- differs: the loop awaits it again
        var sending = SendAsync();
        while (count-- > 0) await sending;
    }

    async Task Once(bool isUrgent, int count)
    {
        // ok: CA2012
        await SendAsync();
        // ok: CA2012
        await SendAsync().ConfigureAwait(false);
        // ok: CA2012
        await (isUrgent ? SendAsync() : default);
        // ok: CA2012
        var either = SendAsync();
        if (isUrgent) await either;
        else await either.ConfigureAwait(false);
        while (count-- > 0)
        {
            // ok: CA2012
            var each = SendAsync();
            await each;
        }
    }

    async Task AssignedAnew()
    {
        // ok: CA2012 -- differs: each value is awaited once
        var sending = SendAsync();
        await sending;
        // ok: CA2012 -- differs: each value is awaited once
        sending = SendAsync();
        await sending;
    }

    async Task<int> FastPath()
    {
        // ok: CA2012
        var receiving = Receive();
        return receiving.IsCompletedSuccessfully ? receiving.Result : await receiving;
    }

    // ok: CA2012
    ValueTask Forwarded() => SendAsync();

    // ok: CA2012
    void Begin(out ValueTask task) => task = SendAsync();
}
