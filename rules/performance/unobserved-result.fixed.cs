using System;
using System.Collections.Generic;
using System.Collections.Immutable;
using System.Diagnostics.Contracts;
using System.Linq;
using System.Text;
using Microsoft.AspNetCore.Builder;

class Cleaning
{
    readonly string label = "";

    string Title { get; set; }

    void Immutable(string name, DateTime due, DateTime? paid, ImmutableList<int> numbers, List<string> names, StringBuilder text)
    {
        // ruleid: CA1806
        name = name.Trim();
        // ruleid: CA1806
        name = name.Replace("a", "b").ToUpper();
        // ruleid: CA1806 -- differs: the call follows ?.
        Title = Title?.Trim();
        // ruleid: CA1806
        label.Trim();
        // ruleid: CA1806
        string.Join(",", names);
        // ruleid: CA1806 -- differs: every immutable type counts
        due = due.AddDays(1);
        // ruleid: CA1806 -- differs: every immutable type counts
        paid = paid?.AddDays(1);
        // ruleid: CA1806 -- differs: every immutable type counts
        numbers = numbers.Add(1);
        // ruleid: CA1806 -- differs: every immutable type counts
        Math.Max(1, 2);
        // ruleid: CA1806
        names.ForEach(each => each.Trim());
        foreach (var each in names)
            // ruleid: CA1806
            each.Trim();
        // ok: CA1806
        _ = name.Trim();
        // ok: CA1806
        name.CopyTo(0, new char[1], 0, 1);
        // ok: CA1806
        string.Intern(name);
        // ok: CA1806
        DateTime.Parse(name);
        // ok: CA1806 -- differs: the out argument is the result
        int.TryParse(name, out var number);
        // ok: CA1806
        names.Remove(name);
        // ok: CA1806
        Console.WriteLine(name.Trim());
        // ok: CA1806
        text.Append(name).Replace("a", "b");
        // ok: CA1806
        numbers.ToBuilder().Remove(1);
    }

    void Queries(List<int> list, int[] array, IEnumerable<int> lazy, IQueryable<int> stored)
    {
        // ruleid: CA1806
        list.OrderBy(number => number);
        // ruleid: CA1806
        lazy = lazy.Append(1);
        // ruleid: CA1806
        list.Select(number => Save(number));
        // ruleid: CA1806
        list = list.Where(number => number > 0).ToList();
        // ruleid: CA1806
        stored = stored.Where(number => number > 0);
        // ok: CA1806 -- differs: it runs the lambda
        list.Select(number => Save(number)).ToList();
        // ok: CA1806 -- differs: it runs the query
        lazy.ToList();
        // ok: CA1806 -- differs: it is called for its exception
        list.Single();
        // ok: CA1806 -- differs: it runs the query
        stored.ToList();
        // ok: CA1806
        list.Reverse();
        // ruleid: CA1806
        array.Reverse();
        // ok: CA1806
        Array.Reverse(array);
    }

    void Declared(Money price, Request request, RequestBuilder builder, ImmutablePath path, string name, WebApplication app)
    {
        // ruleid: CA1806
        Twice(2);
        // ruleid: CA1806 -- differs: a With method that changes nothing counts
        price = price.WithAmount(2);
        // ruleid: CA1806 -- differs: a With method that changes nothing counts
        request = request.WithUrl("/");
        // ruleid: CA1806 -- differs: a type named Immutable counts
        path = path.Append("a");
        // ruleid: CA1806 -- differs: an extension method that changes nothing counts
        name = name.Shout();
        // ok: CA1806
        path.Print();
        // ok: CA1806
        builder.WithUrl("/");
        // ok: CA1806
        builder.WithHeader("Accept");
        // ok: CA1806
        app.MapGet("/", () => "").WithName("home");
        // ok: CA1806
        name.OrFail();
        // ok: CA1806
        name.Remembered();
        // ok: CA1806
        Save(1);
    }

    void Created(string address)
    {
        // ruleid: CA1806
        new object();
        // ruleid: CA1806
        new List<int>();
        // ruleid: CA1806
        new Money();
        // ruleid: CA1806
        new DateTime(2020, 1, 1);
        // ok: CA1806 -- differs: the constructor may have effects
        new RequestBuilder();
        // ok: CA1806 -- differs: the constructor checks the text
        new Uri(address);
        // ok: CA1806
        _ = new object();
        // ruleid: CA1806
        new Verdict { IsGood = false, Reason = $"{address} is taken." };
        // ok: CA1806 -- differs: the setter may add it to its parent
        new Verdict { Parent = new Verdict() };
    }

    bool ForTheException(string name, int year)
    {
        // ok: CA1806 -- differs: the test expects an exception
        Assert.Throws(() => { name.Substring(9); });
        try
        {
            // ok: CA1806 -- differs: it is called for its exception
            new DateTime(year, 2, 29);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    void MerelyInsideTry(string name)
    {
        try
        {
            // ruleid: CA1806
            name = name.Substring(1);
            Console.WriteLine(name);
        }
        catch (Exception) { }
    }

    [Pure]
    static int Twice(int number) => number * 2;

    static bool Save(int number)
    {
        Console.WriteLine(number);
        return true;
    }
}

readonly record struct Money(decimal Amount)
{
    public Money WithAmount(decimal amount) => this with { Amount = amount };
}

class Request
{
    string url;

    public Request WithUrl(string value)
    {
        var copy = (Request)MemberwiseClone();
        copy.url = value;
        return copy;
    }
}

class RequestBuilder
{
    readonly List<string> headers = new List<string>();
    string url;

    public RequestBuilder WithUrl(string value)
    {
        url = value;
        return this;
    }

    public RequestBuilder WithHeader(string header)
    {
        headers.Add(header);
        return new RequestBuilder();
    }
}

class ImmutablePath
{
    public ImmutablePath Append(string part) => new ImmutablePath();

    public ImmutablePath Print()
    {
        Console.WriteLine(this);
        return this;
    }
}

static class Texts
{
    static readonly List<string> Seen = new List<string>();

    public static string Shout(this string text) => text.ToUpperInvariant() + "!";

    public static string OrFail(this string text) => text ?? throw new ArgumentNullException(nameof(text));

    public static string Remembered(this string text)
    {
        Seen.Add(text);
        return text.Trim();
    }
}

static class Assert
{
    public static void Throws(Action code) { }
}

class Masking
{
    string Mask(string text, System.Text.RegularExpressions.Regex digits, List<string> found)
    {
        // ruleid: CA1806 -- differs: Regex.Replace
        System.Text.RegularExpressions.Regex.Replace(text, "[0-9]", "#");
        // ruleid: CA1806 -- differs: Regex.Replace
        digits.Replace(text, "#");
        // ok: CA1806
        digits.Replace(text, match => { found.Add(match.Value); return ""; });
        // ok: CA1806
        text = digits.Replace(text, "#");
        return text;
    }
}

class Verdict
{
    public bool IsGood { get; set; }
    public string Reason { get; set; }
    public Verdict Parent { get; set; }
}
