using System;
using System.ComponentModel.DataAnnotations;
using System.Text.RegularExpressions;
using Matcher = System.Text.RegularExpressions.Regex;

class Patterns
{
    const string Word = @"(\w+";

    // ruleid: CSG0302
    static readonly Regex Files = new Regex("*.txt");

    // ruleid: CSG0302
    static readonly Matcher Aliased = new Matcher("(a");

    // ruleid: CSG0302
    static readonly Regex Typed = new("[z-a]");

    // ruleid: CSG0302
    [RegularExpression(@"^\d{4,2}$")]
    public string Code { get; set; }

    void Rejected(string text, RegexOptions options)
    {
        // ruleid: CSG0302
        _ = Regex.IsMatch(text, "^" + Word + "$");
        // ruleid: CSG0302
        _ = Regex.Replace(text, @"C:\Users", "");
        // ruleid: CSG0302
        _ = Regex.Split(text, "(?P<name>a)");
        // ruleid: CSG0302
        _ = Regex.Match(pattern: @"(a)\2", input: text);
        // ruleid: CSG0302
        _ = Regex.Matches(text, "a # (");
        // ruleid: CSG0302
        _ = new Regex("a)", options);
    }

    void Accepted(string text, string pattern, RegexOptions options)
    {
        // ok: CSG0302
        _ = Regex.IsMatch(text, Word + ")");
        // ok: CSG0302
        _ = Regex.IsMatch(text, "(?i)(?>a+)(?'n'b)(?#note)");
        // ok: CSG0302
        _ = Regex.IsMatch(text, @"(?<open>\()+(?<-open>\))+(?(open)(?!))");
        // ok: CSG0302
        _ = Regex.IsMatch(text, "[a-z-[aeiou]]");
        // ok: CSG0302
        _ = Regex.IsMatch(text, "a # (", RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase);
        // ok: CSG0302
        _ = Regex.IsMatch(text, "a # (", options);
        // ok: CSG0302
        _ = Regex.IsMatch("(", pattern);
        // ok: CSG0302
        _ = Regex.IsMatch(text, "(" + pattern);
        // ok: CSG0302
        _ = Files.Replace(text, "(");
        // ok: CSG0302
        _ = text.Replace("(", "[");
        // ok: CSG0302
        Assert.Throws(() => new Regex("("));
    }
}

static class Assert
{
    public static void Throws(Func<object> code) { }
}
