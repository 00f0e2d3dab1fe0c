using System;
using System.Threading.Tasks;

namespace UriReturns;

public interface ILinks
{
    // ruleid: CA1055
    string GetHomeUrl();
}

public class Links : ILinks
{
    // ruleid: CA1055
    public virtual string BuildUrl(int id) => $"/items/{id}";
    // ruleid: CA1055
    protected static string? UriOf(string name) => null;
    // ruleid: CA1055
    public string UrlEncode(string text) => text;

    // ruleid: CA1055
    public string GetHomeUrl() => "/";
    // ok: CA1055
    public Uri BuildUri(int id) => new($"https://example.org/{id}");
    // ok: CA1055
    public string ShortenUrl(Uri address) => address.Host;
    // ok: CA1055
    public string Return() => "";
    // ok: CA1055
    public Task<string> GetUrlAsync() => Task.FromResult("");
    // ok: CA1055
    private string SecretUrl() => "";
    // ok: CA1055
    public string Url => "";
}

public class MirrorLinks : Links
{
    // ok: CA1055
    public override string BuildUrl(int id) => "";
}
