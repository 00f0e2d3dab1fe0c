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
        _ = a.Equals(b, StringComparison.OrdinalIgnoreCase);
        // ruleid: CA1862
        _ = !a.Equals("ADMIN", StringComparison.OrdinalIgnoreCase);
        // ruleid: CA1862
        _ = a.Trim().Equals(Admin, StringComparison.OrdinalIgnoreCase);
        // ruleid: CA1862
        _ = a.Equals(b, StringComparison.OrdinalIgnoreCase);
        // ruleid: CA1862
        _ = a.Equals("Admin", StringComparison.OrdinalIgnoreCase);
        // ruleid: CA1862 -- differs: the fold follows ?.
        _ = string.Equals(a, "admin", StringComparison.OrdinalIgnoreCase);
        // ruleid: CA1862 -- differs: the fold follows ?.
        _ = !string.Equals(other?.Title, b, StringComparison.OrdinalIgnoreCase);
        // ruleid: CA1862
        _ = (a + b).Equals(/* the default */ "admin", StringComparison.OrdinalIgnoreCase);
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
        _ = a.Equals(b, StringComparison.OrdinalIgnoreCase);
        // ok: CA1862
        _ = a.ToLower() + b;
    }

    void Methods(string a, string b, List<string> list, object item)
    {
        // ruleid: CA1862
        _ = a.Contains(b, StringComparison.OrdinalIgnoreCase);
        // ruleid: CA1862
        _ = a!.StartsWith("HTTP", StringComparison.OrdinalIgnoreCase);
        // ruleid: CA1862 -- differs: EndsWith counts too
        _ = a.EndsWith(".cs", StringComparison.OrdinalIgnoreCase);
        // ruleid: CA1862
        _ = a.IndexOf("x", 2, StringComparison.OrdinalIgnoreCase);
        // ruleid: CA1862
        _ = a.Contains(b, StringComparison.OrdinalIgnoreCase);
        // ruleid: CA1862 -- differs: Equals counts too
        _ = a.Equals("admin", StringComparison.OrdinalIgnoreCase);
        // ruleid: CA1862 -- differs: Equals counts too
        _ = string.Equals(a, b, StringComparison.OrdinalIgnoreCase);
        // ruleid: CA1862
        _ = string.Compare(a, b, StringComparison.OrdinalIgnoreCase);
        // ruleid: CA1862
        _ = a?.Contains("x", StringComparison.OrdinalIgnoreCase) ?? false;
        // ruleid: CA1862 -- differs: a char counts too
        _ = a.Contains('x', StringComparison.OrdinalIgnoreCase);
        // ruleid: CA1862 -- differs: a char counts too
        _ = a.StartsWith("x", StringComparison.OrdinalIgnoreCase);
        // ruleid: CA1862 -- differs: the call has a comparison already
        _ = a.StartsWith("x", StringComparison.OrdinalIgnoreCase);
        // ruleid: CA1862
        _ = a.Contains("x", StringComparison.OrdinalIgnoreCase);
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
        _ = loaded.Where(each => each.Title.Equals(title, StringComparison.OrdinalIgnoreCase));
    }

    string Title { get; set; }

    string ToLower() => Title;
}
