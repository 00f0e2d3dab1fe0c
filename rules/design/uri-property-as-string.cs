using System;

namespace UriProperties;

public class Feed
{
    // ruleid: CA1056
    public string BaseUrl { get; set; }
    // ruleid: CA1056
    public string? RedirectURI { get; }
    // ruleid: CA1056
    public static String UrnOfAuthor => "urn:author";
    // ruleid: CA1056
    protected string image_url { get; set; }
    // ruleid: CA1056
    public string Url2 { get; set; }
    // ruleid: CA1056
    public virtual string URLPrefix { get; set; }

    // ok: CA1056
    public Uri HomeUrl { get; set; }
    // ok: CA1056
    public string Return { get; set; }
    // ok: CA1056
    public string Security { get; set; }
    // ok: CA1056
    public string Urls { get; set; }
    // ok: CA1056
    public string MirrorURLs { get; set; }
    // ok: CA1056
    public string CURL { get; set; }
    // ok: CA1056
    public string[] UrlParts { get; set; }
    // ok: CA1056
    internal string AdminUrl { get; set; }
    // ok: CA1056
    public string FieldUrl;
}

public interface ILink
{
    // ruleid: CA1056
    string Url { get; }
}

public class Mirror : Feed, ILink
{
    // ok: CA1056
    public override string URLPrefix { get; set; }
    // ok: CA1056
    public string Url => "";
}

// ruleid: CA1056
public record Bookmark(string Title, string Url);

public sealed class DocumentedAttribute : Attribute
{
    // ok: CA1056
    public string Url { get; set; }
}

internal class Hidden
{
    // ok: CA1056
    public string Url { get; set; }
}
