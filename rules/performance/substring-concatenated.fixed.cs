using System;
using System.Linq;
using System.Threading.Tasks;

class Titles
{
    async Task Shorten(string title, string suffix, char mark, int number, IQueryable<string> stored)
    {
        // ruleid: CA1845
        _ = string.Concat(title.AsSpan(0, 20), "...");
        // ruleid: CA1845
        _ = string.Concat("[", title.AsSpan(1), "]", suffix);
        // ruleid: CA1845
        _ = string.Concat(title.AsSpan(0, 1), suffix, title.AsSpan(1));
        // ruleid: CA1845
        _ = string.Concat(title.AsSpan(1), ".");
        // ruleid: CA1845
        _ = (string.Concat(title.AsSpan(1), /* may be null */ suffix)).Length;
        // ok: CA1845
        _ = title + suffix;
        // ok: CA1845
        _ = title.Substring(1) + number;
        // ok: CA1845
        _ = mark + title.Substring(1);
        // ok: CA1845
        _ = title.Substring(1).Trim() + suffix;
        // ok: CA1845 -- differs: a span cannot be null
        _ = title?.Substring(1) + suffix;
        // ok: CA1845
        _ = title.Substring(1) + "a" + suffix + "b" + suffix;
        // ok: CA1845 -- differs: a span cannot live across an await
        _ = title.Substring(1) + await Task.FromResult(suffix);
        // ok: CA1845 -- differs: it is in an expression tree
        _ = stored.Select(each => each.Substring(1) + suffix);
    }
}
