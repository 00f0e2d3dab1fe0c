using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Mvc;

public class SearchController : ControllerBase
{
    public void Search(string term, int length)
    {
        // ruleid: CA3012
        _ = new Regex(term);
        // ruleid: CA3012
        Regex.IsMatch("some text", "^" + term + "$");
        // ruleid: CA3012
        Regex.Replace("some text", pattern: term, replacement: "");
        // ok: CA3012
        Regex.IsMatch(term, "^[a-z]+$");
        // ok: CA3012
        Regex.Replace("some text", "text", term);
        // ok: CA3012 -- differs: escaped
        _ = new Regex(Regex.Escape(term));
        // ok: CA3012 -- differs: a number
        _ = new Regex($"^.{{{length}}}$");
    }
}
