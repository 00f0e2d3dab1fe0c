using System;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Text;
using System.Threading.Tasks;

class Lines
{
    async Task Read(string line, StringBuilder text, TextWriter writer, IQueryable<string> stored)
    {
        // ruleid: CA1846 -- differs: the span overload has optional parameters
        _ = int.Parse(line.AsSpan(2));
        // ruleid: CA1846
        _ = double.Parse(line.AsSpan(2, 4), CultureInfo.InvariantCulture);
        // ruleid: CA1846
        _ = Guid.TryParse(line.AsSpan(start: 2), out var id);
        // ruleid: CA1846
        text.Append(line.AsSpan(1));
        // ruleid: CA1846
        writer.Write(line.Trim().AsSpan(1));
        // ruleid: CA1846
        Compare(line.AsSpan(0, 1), line.AsSpan(1));
        // ruleid: CA1846
        Take(line.AsSpan(1), 2);
        // ruleid: CA1846 -- differs: the method is generic
        _ = Enum.Parse<DayOfWeek>(line.AsSpan(1));
        // ok: CA1846
        _ = Convert.ToInt32(line.Substring(1));
        // ok: CA1846
        _ = int.Parse(line);
        // ok: CA1846
        text.AppendLine(line.Substring(1));
        // ok: CA1846
        _ = Path.GetFileName(line.Substring(1));
        // ok: CA1846
        _ = new Uri(line.Substring(1));
        // ok: CA1846
        text.Append(line?.Substring(1));
        // ok: CA1846
        Keep(line.Substring(1));
        // ok: CA1846 -- differs: a span cannot live across an await
        Take(line.Substring(1), await Task.FromResult(2));
        // ok: CA1846
        _ = stored.Select(each => int.Parse(each.Substring(1)));
    }

    void Keep(string text) { }

    void Take(string text, int count) { }

    void Take(ReadOnlySpan<char> text, int count)
    {
        // ok: CA1846 -- differs: the overload would call itself
        Take(text.ToString().Substring(1), count);
    }

    void Compare(string left, string right) { }

    void Compare(ReadOnlySpan<char> left, ReadOnlySpan<char> right) { }
}
