#pragma warning disable SYSLIB0039, CS0618
using System.Security.Authentication;

class Connection
{
    // ruleid: CA5397 -- differs: a field's first value counts like any other
    SslProtocols _protocols = (SslProtocols)192;

    SslProtocols Choose(SslProtocols given, int number)
    {
        // ruleid: CA5397
        var protocols = SslProtocols.Tls;
        // ruleid: CA5397
        protocols = SslProtocols.Tls11 | SslProtocols.Tls12;
        // ruleid: CA5397
        protocols = System.Security.Authentication.SslProtocols.Default;
        // ruleid: CA5397
        protocols |= (SslProtocols)48;
        // ok: CA5397
        protocols = SslProtocols.Tls12 | SslProtocols.Tls13;
        // ok: CA5397
        protocols = SslProtocols.None;
        // ok: CA5397
        protocols = (SslProtocols)3072;
        // ok: CA5397
        protocols = (SslProtocols)number;
        // ok: CA5397 -- differs: this switches the version off
        protocols &= ~SslProtocols.Ssl3;
        // ok: CA5397
        if (given == (SslProtocols)192) return protocols;
        // ok: CA5397
        _ = Own.SslProtocols.Tls;
        // ruleid: CA5397
        return (SslProtocols)768;
    }
}

namespace Own
{
    enum SslProtocols { Tls }
}
