using System;

namespace UriParameters;

public interface IFetcher
{
    // ruleid: CA1054
    void Fetch(string url);
}

public class Client : IFetcher
{
    // ruleid: CA1054
    public Client(string baseUrl) { }

    public virtual void Post(
        int attempts,
        // ruleid: CA1054
        string? callbackUri) { }

    // ok: CA1054
    public void Fetch(string url) { }

    // ok: CA1054
    public void Get(string url, int attempts) { }
    public void Get(Uri url, int attempts) { }

    // ruleid: CA1054
    public void Put(string url, int attempts) { }
    public void Put(Uri url, long attempts) { }

    // ruleid: CA1054
    public void Head(string url, int attempts = 1) { }
    public void Head(Uri url) { }

    // ok: CA1054 -- differs: one overload takes both as Uri
    public void Copy(string fromUrl, string toUrl) { }
    public void Copy(Uri fromUrl, Uri toUrl) { }

    public void Move(
        // ok: CA1054
        string fromUrl,
        // ruleid: CA1054
        string toUrl) { }
    // ruleid: CA1054
    public void Move(Uri fromUrl, string toUrl) { }

    // ok: CA1054
    public void Send<T>(string url, T body) { }
    public void Send<T>(Uri url, T body) { }

    // ok: CA1054
    public void Hide(string url) { }
    private void Hide(Uri url) { }

    // ruleid: CA1054
    public bool TryGet(out string url) => (url = "") != null;

    // ok: CA1054
    public void Sign(string security, string returnValue, params string[] url) { }
    // ok: CA1054
    public Func<string, int> Measure => (string url) => url.Length;
    // ok: CA1054
    internal void Log(string url) { }
    // ruleid: CA1054
    public string this[string url] => "";
    // ruleid: CA1054
    public static implicit operator Client(string url) => new(url);
}

public class Proxy() : Client("")
{
    // ok: CA1054
    public override void Post(int attempts, string? callbackUri) { }
}

// ruleid: CA1054
public class Site(string url);

// ruleid: CA1054
public record Bookmark(string Title, string Url);

// ok: CA1054
public delegate void Navigated(string url);

public sealed class DocumentedAttribute : Attribute
{
    // ok: CA1054
    public DocumentedAttribute(string url) { }
}
