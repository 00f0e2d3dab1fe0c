using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

record RegexRequest(string Pattern, int Options);

record RegexVerdict(bool IsValid, string? Error, int? Offset);

record FormatVerdict(bool IsValid, int? ArgumentCount);

/// <summary>Texts arrive as UTF-16 in base 64, because the JSON reader refuses half a surrogate pair.</summary>
static class RuntimeParsers
{
    /// <summary>More than any hole can ask for.</summary>
    static readonly Lazy<object?[]> ManyArguments = new(() => new object?[10_000_000]);

    public static RegexVerdict ParseRegex(RegexRequest request)
    {
        try
        {
            _ = new Regex(Decode(request.Pattern), (RegexOptions)request.Options);
            return new(true, null, null);
        }
        catch (RegexParseException error)
        {
            return new(false, error.Error.ToString(), error.Offset);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException or IndexOutOfRangeException)
        {
            return new(false, error.GetType().Name, null);
        }
    }

    public static FormatVerdict ParseFormat(string encoded)
    {
        try
        {
            var format = Decode(encoded);
            _ = string.Format(format, ManyArguments.Value);
            return new(true, CompositeFormat.Parse(format).MinimumArgumentCount);
        }
        catch (FormatException)
        {
            return new(false, null);
        }
    }

    static string Decode(string text) => new(MemoryMarshal.Cast<byte, char>(Convert.FromBase64String(text)));
}
