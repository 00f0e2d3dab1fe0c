using System;
using System.IO;
using System.Threading.Tasks;

namespace BaseDisposal;

class Resource : IDisposable, IAsyncDisposable
{
    public virtual void Dispose() => Dispose(true);
    protected virtual void Dispose(bool disposing) { }
    public virtual ValueTask DisposeAsync() => DisposeAsyncCore();
    protected virtual ValueTask DisposeAsyncCore() => default;
    public virtual void Close() { }
}

class Leaky : Resource
{
    readonly Stream stream = new MemoryStream();

    // ruleid: CA2215
    protected override void Dispose(bool isDisposing)
    {
        if (isDisposing) stream.Dispose();
    }

    // ruleid: CA2215
    public override void Dispose()
    {
        stream.Dispose(); // Flushes too.
    }

    // ruleid: CA2215
    public override async ValueTask DisposeAsync()
    {
        await stream.DisposeAsync();
    }

    // ruleid: CA2215
    protected override ValueTask DisposeAsyncCore() => stream.DisposeAsync();

    // ok: CA2215
    public override void Close() { }
}

class Careful : Resource
{
    // ok: CA2215
    protected override void Dispose(bool disposing)
    {
        try { Close(); }
        finally { base.Dispose(disposing); }
    }

    // ruleid: CA2215
    public override void Dispose() => base.Dispose(true);

    // ok: CA2215
    protected override async ValueTask DisposeAsyncCore() => await base.DisposeAsyncCore();
    // ok: CA2215
    public override ValueTask DisposeAsync() => base.DisposeAsync();
}

class Buffered : MemoryStream
{
    // ruleid: CA2215
    protected override void Dispose(bool disposing) { }
}

abstract class Handle : IDisposable
{
    public abstract void Dispose();
}

class FileHandle : Handle
{
    // ok: CA2215
    public override void Dispose() { }
}

class Plain
{
    public virtual void Dispose() { }
}

class NotDisposable : Plain
{
    // ok: CA2215
    public override void Dispose() { }
}
