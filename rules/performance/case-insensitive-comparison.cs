using System;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;

class Names
{
    const string Admin = "admin";

    void Operators(string a, string b, Names other)
    {
        // ruleid: CA1862
        _ = a.ToLower() == b.ToLower();
        // ruleid: CA1862
        _ = a.ToUpperInvariant() != "ADMIN";
        // ruleid: CA1862
        _ = Admin == a.Trim().ToLowerInvariant();
        // ruleid: CA1862
        _ = a.ToLower() == b;
        // ruleid: CA1862
        _ = a.ToLower() == "Admin";
        // ruleid: CA1862 -- differs: the fold follows ?.
        _ = a?.ToLower() == "admin";
        // ruleid: CA1862 -- differs: the fold follows ?.
        _ = other?.Title.ToLower() != b?.ToLower();
        // ruleid: CA1862
        _ = (a + b).ToLower() == /* the default */ "admin";
        // ok: CA1862 -- differs: it is a test for null
        _ = a.ToLower() == null;
        // ok: CA1862 -- differs: it asks whether the string is in lower case
        _ = a.ToLower() != a;
        // ok: CA1862 -- differs: it asks whether the string has letters
        _ = a.ToLower() == a.ToUpper();
        // ok: CA1862
        _ = other.ToLower() == "admin";
        // ok: CA1862
        _ = char.ToLower(a[0]) == 'a';
        // ruleid: CA1862
        _ = a.ToLower(new CultureInfo("tr")) == b;
        // ok: CA1862
        _ = a.ToLower() + b;
    }

    void Methods(string a, string b, List<string> list, object item)
    {
        // ruleid: CA1862
        _ = a.ToLower().Contains(b.ToLower());
        // ruleid: CA1862
        _ = a!.ToUpper()!.StartsWith("HTTP");
        // ruleid: CA1862 -- differs: EndsWith counts too
        _ = a.ToLower().EndsWith(".cs");
        // ruleid: CA1862
        _ = a.ToLower().IndexOf("x", 2);
        // ruleid: CA1862
        _ = a.Contains(b.ToLower());
        // ruleid: CA1862 -- differs: Equals counts too
        _ = a.ToLower().Equals("admin");
        // ruleid: CA1862 -- differs: Equals counts too
        _ = string.Equals(a.ToLower(), b.ToLower());
        // ruleid: CA1862
        _ = a.ToLower().CompareTo(b.ToLower());
        // ruleid: CA1862
        _ = a?.ToLower().Contains("x") ?? false;
        // ruleid: CA1862 -- differs: a char counts too
        _ = a.ToLower().Contains('x');
        // ruleid: CA1862 -- differs: a char counts too
        _ = a.ToLower().StartsWith('x');
        // ruleid: CA1862 -- differs: the call has a comparison already
        _ = a.ToLower().StartsWith("x", StringComparison.Ordinal);
        // ruleid: CA1862
        _ = a.ToLower().Contains(value: "x");
        // ok: CA1862
        _ = list.Contains(a.ToLower());
        // ok: CA1862
        _ = a.ToLower().Equals(item);
        // ok: CA1862
        _ = a.ToLower().IndexOf('x', 2);
        // ok: CA1862
        _ = a.ToLower().Replace("x", "y");
        // ok: CA1862
        _ = a.Equals(a.ToLower());
        // ok: CA1862
        _ = a.Contains(b, StringComparison.OrdinalIgnoreCase);
        // ok: CA1862
        _ = a.ToLower().Split(',').Contains(b);
    }

    void Queries(IQueryable<Names> stored, List<Names> loaded, string title)
    {
        // ok: CA1862 -- differs: a database cannot translate a StringComparison
        _ = stored.Where(each => each.Title.ToLower() == title.ToLower());
        // ok: CA1862 -- differs: a database cannot translate a StringComparison
        _ = from each in stored where each.Title.ToLower().Contains("x") select each;
        // ruleid: CA1862
        _ = loaded.Where(each => each.Title.ToLower() == title.ToLower());
    }

    string Title { get; set; }

    string ToLower() => Title;
}
