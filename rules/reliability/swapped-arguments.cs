using System;

namespace SwappedArguments;

record Size(int Width, int Height);

// ruleid: EXP0101
record Frame(int Width, int Height) : Size(Height, Width);

static class Scales
{
    public static int Sum(int apples, int pears) => apples + pears;
}

class Bank
{
    string _source, _target;

    void Transfer(string source, decimal amount, string target) { }
    void Label(string name, object value) { }

    // ruleid: EXP0101
    void Pay(string source, string target) => Transfer(target, 1, source);
    // ruleid: EXP0101
    void PayFields() => Transfer(_target, 1, this._source);
    // ruleid: EXP0101
    Size Copy(Size size) => new Size(size.Height, size.Width);
    // ruleid: EXP0101
    Exception Fail(string paramName, string message) => new ArgumentException(paramName, message);

    void Inferred(Bank other)
    {
        var source = other._source;
        var target = source.Trim();
        // ruleid: EXP0101
        other.Transfer(target, 1, source);
        var apples = 1;
        var pears = 2;
        // ruleid: EXP0101
        Weigh(pears, apples);
        // ruleid: EXP0101
        Scales.Sum(pears, apples);
        // ok: EXP0101
        Count(apples, pears);

        void Weigh(int apples, int pears) { }
        void Count(int apples, int pears) { }
    }

    // ok: EXP0101
    void Straight(string source, string target) => Transfer(source, 1, target);
    // ok: EXP0101
    void Named(string source, string target) => Transfer(source: target, amount: 1, target: source);
    // ok: EXP0101
    void Half(string target, string other) => Transfer(target, 1, other);
    // ok: EXP0101
    void Typed(string value, string name) => Label(value, name);
    // ok: EXP0101
    Size Rotate(Size size) => new(size.Height, size.Width);
    // ok: EXP0101
    int Order(string strA, string strB) => string.Compare(strB, strA);
    // ok: EXP0101
    int Distance(int low, int high) => low > high ? Distance(high, low) : high - low;

    void Settle(string source, string target)
    {
        Transfer(source, 2, target);
        // ok: EXP0101
        Transfer(target, 1, source);
    }

    static bool IsLess(Bank left, Bank right) => false;
    public static bool operator <(Bank left, Bank right) => IsLess(left, right);
    // ok: EXP0101
    public static bool operator >(Bank left, Bank right) => IsLess(right, left);
}

class Glossary
{
    readonly System.Collections.Generic.Dictionary<string, string> terms = new();

    void Index(System.Collections.Generic.Dictionary<string, string> meanings)
    {
        foreach (var entry in meanings)
            // ok: EXP0101
            terms.Add(entry.Value, entry.Key);
    }

    // ruleid: EXP0101
    void Define(string key, string value) => terms.Add(value, key);
}
