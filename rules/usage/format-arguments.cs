using System;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.IO;
using System.Text;

class Reports
{
    const string Pair = "{0} and " + "{1}";

    void Missing(string name, int count, StringBuilder text, StreamWriter writer)
    {
        // ruleid: CA2241
        _ = string.Format("{0} has {2} items", name, count);
        // ruleid: CA2241
        _ = string.Format(CultureInfo.InvariantCulture, Pair, name);
        // ruleid: CA2241
        Console.WriteLine("{0}: {1}", name);
        // ruleid: CA2241
        writer.Write("{1}", count);
        // ruleid: CA2241
        text.AppendFormat("{0,5} {1:N2}", count);
        // ruleid: CA2241 -- differs: no argument is given at all
        _ = string.Format("{0}");
        // ruleid: CA2241 -- differs: there are more than three values
        _ = string.Format("{0} {1} {2} {3} {4}", 1, 2, 3, 4);
        // ok: CA2241
        _ = string.Format("{0} has {1} items, {0}", name, count);
        // ok: CA2241
        _ = string.Format(Pair, name, count);
        // ok: CA2241
        _ = string.Format(arg0: name, format: "{0}");
        // ok: CA2241
        Console.WriteLine("{0}");
        // ok: CA2241
        Debug.WriteLine("{0} {1}", name);
    }

    void Unused(string name, int count)
    {
        // ruleid: CA2241
        _ = string.Format("{0}", name, count);
        // ruleid: CA2241
        Console.Write("Total: ", count);
        // ruleid: CA2241 -- differs: the unused argument is not the last
        _ = string.Format("{0} {2}", name, count, count);
        // ok: CA2241
        _ = string.Format("{{{0}}}", name);
        // ok: CA2241
        _ = string.Format("{1} {0}", name, count);
    }

    void Malformed(string name)
    {
        // ruleid: CA2241
        _ = string.Format("{name}", name);
        // ruleid: CA2241
        _ = string.Format("{ \"name\": \"{0}\" }", name);
        // ruleid: CA2241
        Console.WriteLine("{0", name);
        // ok: CA2241
        Console.WriteLine("{");
        // ok: CA2241
        Console.WriteLine($"{{{name}");
        // ok: CA2241
        _ = string.Format("{{ \"name\": \"{0}\" }}", name);
        // ok: CA2241
        _ = string.Format("{0,-10:yyyy-MM}", DateTime.Now);
    }

    void Uncounted(string format, object[] values, string[] names, int[] numbers)
    {
        // ok: CA2241
        _ = string.Format("{0} {1}", values);
        // ok: CA2241
        _ = string.Format("{0} {1}", names);
        // ok: CA2241
        _ = string.Format(format, 1, 2);
        // ruleid: CA2241
        _ = string.Format("{0} {1}", numbers);
    }

    void Marked(string name)
    {
        // ruleid: CA2241 -- differs: the method is marked StringFormatMethod
        Log("{0} {1}", name);
        // ruleid: CA2241
        Warn(3, Pair, name);
        // ruleid: CA2241 -- differs: the method is marked StringFormatMethod
        Log("Started", name);
        // ok: CA2241
        Log("{0}", name);
        // ok: CA2241
        Warn(3, Pair, name, name);
        // ok: CA2241
        Template("{Name} {1}", name);
    }

    [StringFormatMethod("message")]
    void Log(string message, params object[] values) { }

    void Warn(int code, [StringSyntax(StringSyntaxAttribute.CompositeFormat)] string format, params object[] values) { }

    void Template(string format, params object[] values) { }
}

class StringFormatMethodAttribute : Attribute
{
    public StringFormatMethodAttribute(string parameterName) { }
}
