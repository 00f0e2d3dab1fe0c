#pragma warning disable SYSLIB0014
using System;
using System.IO;
using System.Net;
using System.Net.Security;
using System.Security.Cryptography.X509Certificates;

class Client
{
    void Connect(Stream stream, SslClientAuthenticationOptions options, bool isLocal)
    {
        // ruleid: CA5359
        ServicePointManager.ServerCertificateValidationCallback += (sender, certificate, chain, errors) => true;
        // ruleid: CA5359
        ServicePointManager.ServerCertificateValidationCallback = delegate { return true; };
        // ruleid: CA5359
        options.RemoteCertificateValidationCallback = Callbacks.AcceptAll;
        // ruleid: CA5359
        options.RemoteCertificateValidationCallback = new RemoteCertificateValidationCallback(
            Callbacks.AcceptAll);
        // ruleid: CA5359
        options.RemoteCertificateValidationCallback = Local;
        // ruleid: CA5359
        new SslStream(stream, false, (_, _, _, _) => { if (isLocal) return true; return true; });
        // ok: CA5359
        new SslStream(stream, false, (_, _, _, errors) => errors == SslPolicyErrors.None);
        // ok: CA5359
        new SslStream(stream, false, (_, _, _, _) => { if (isLocal) return true; return false; });
        // ok: CA5359
        new SslStream(stream, false, (_, _, _, _) => { throw new InvalidOperationException(); });
        // ok: CA5359
        options.RemoteCertificateValidationCallback = Callbacks.Check;
        // ok: CA5359 -- differs: the callback is taken away
        ServicePointManager.ServerCertificateValidationCallback -= Callbacks.AcceptAll;
        // ok: CA5359
        Func<int, int, int, int, bool> other = (_, _, _, _) => true;

        bool Local(object sender, X509Certificate certificate, X509Chain chain, SslPolicyErrors errors) => true;
    }
}

static class Callbacks
{
    public static bool AcceptAll(object sender, X509Certificate certificate, X509Chain chain, SslPolicyErrors errors)
    {
        return true;
    }

    public static bool Check(object sender, X509Certificate certificate, X509Chain chain, SslPolicyErrors errors) =>
        errors == SslPolicyErrors.None;
}
