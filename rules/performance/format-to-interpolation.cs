using System;
using System.Globalization;
using System.Linq;
using System.Text;

class Greetings
{
    const string Pattern = "Hello {0}";

    int next;

    int Ticket => next++;

    int Draw() => next++;

    void Formats(string name, int count, StringBuilder text, object[] values, IQueryable<string> stored)
    {
        // ruleid: CSG0101
        _ = string.Format("Hello {0}, you have {1} messages", name, count);
        // ruleid: CSG0101
        _ = String.Format("{{\"{0}\"}}\n", name);
        // ruleid: CSG0101
        _ = string.Format(@"C:\{0}\""new""", name);
        // ruleid: CSG0101
        _ = string.Format("{0} item{1}", count, count == 1 ? "" : "s");
        // ruleid: CSG0101
        _ = string.Format("{1}, {0} {1}", name, name.Length);
        // ruleid: CSG0101
        _ = string.Format("{0} then {1}", Draw(), global::System.Math.PI);
        // ruleid: CSG0101
        _ = string.Format("{1} before {0}", Draw(), count);
        // ruleid: CSG0101
        _ = string.Format("{0} and {0}", Draw());
        // ruleid: CSG0101
        _ = string.Format("{0} and {0}", Ticket);
        // ruleid: CSG0101
        _ = string.Format("{0} to {0}", DateTime.Now);
        // ruleid: CSG0101
        _ = string.Format("Hello {0}", /* trimmed already */ name);
        // ruleid: CSG0101
        _ = string.Format("{0} becomes {1}", text, text.Append(name));
        // ok: CSG0101
        _ = text.AppendFormat("{0}", name);
        // ok: CSG0101
        _ = string.Format("{0,5}", count);
        // ok: CSG0101
        _ = string.Format("{0:N2}", count);
        // ok: CSG0101
        _ = string.Format(CultureInfo.InvariantCulture, "{0}", count);
        // ok: CSG0101
        _ = string.Format("{0} {1}", values);
        // ok: CSG0101
        _ = string.Format(Pattern, name);
        // ok: CSG0101
        _ = string.Format(name, count);
        // ok: CSG0101
        _ = $"Hello {name}";
        // ok: CSG0101
        _ = stored.Select(each => string.Format("{0}!", each));
    }

    void Concatenations(string name, int count, string[] parts)
    {
        // ruleid: CSG0101
        _ = string.Concat("Hello ", name, "!");
        // ruleid: CSG0101
        _ = string.Concat("{", count, @"\}");
        // ok: CSG0101
        _ = string.Concat(name, name);
        // ok: CSG0101
        _ = string.Concat("a", "b");
        // ok: CSG0101
        _ = string.Concat(parts);
        // ok: CSG0101
        _ = string.Concat(name.AsSpan(1), "!");
        // ok: CSG0101
        _ = parts.Concat(new[] { "a" });
    }
}
