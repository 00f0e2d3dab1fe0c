using System;
using System.Collections.Generic;
using System.Linq;

class Stock
{
    Dictionary<string, int> counts = new Dictionary<string, int>();

    int Guarded(string key)
    {
        // ruleid: CA1854
        if (counts.TryGetValue(key, out var value))
            return value * value;
        return 0;
    }

    // ok: CA1854
    int Chosen(IReadOnlyDictionary<string, int> view) => view.ContainsKey("a") ? view["a"] : 0;

    // ok: CA1854
    bool Joined(string key) => counts.ContainsKey(key) && counts[key] > 0;

    // ok: CA1854
    bool Missing(string key) => !counts.ContainsKey(key) || counts[key] == 0;

    // ruleid: CA1854
    int Positive(string key) => counts.TryGetValue(key, out var value) && value > 0 ? value : 1;

    int LeftEarly(string key)
    {
        // ruleid: CA1854
        if (!counts.TryGetValue(key, out var value))
            throw new ArgumentException(key);
        return value;
    }

    void Twice(string first, string second, int value)
    {
        // ruleid: CA1854
        if (counts.TryGetValue(first, out var value2))
            Console.WriteLine(value2 + counts[second] + value);
        // ruleid: CA1854
        if (counts.TryGetValue(second, out var value3))
            counts[second] = value3 + 1;
    }

    int Nested(Dictionary<string, int>[] cache, string key)
    {
        // ruleid: CA1854
        if (cache[1].TryGetValue(key, out var value))
            return value + cache[2][key];
        // ok: CA1854
        if (cache[2].ContainsKey(key))
            return cache[1][key];
        return 0;
    }

    int Last
    {
        set
        {
            // ruleid: CA1854
            if (counts.TryGetValue("last", out var entry))
                Console.WriteLine(entry);
        }
    }

    void AddedIfMissing(Dictionary<string, List<int>> groups, string key)
    {
        // ruleid: CA1854
        if (!groups.TryGetValue(key, out var value))
        {
            groups[key] = value = new List<int>();
        }
        value.Add(1);
    }

    void AddedIfMissingWithoutBraces(Dictionary<string, List<int>> groups, string key)
    {
        // ruleid: CA1854 -- differs: the insertion has no braces
        if (!groups.TryGetValue(key, out var value))
            groups.Add(key, value = new List<int>());
        value.Add(1);
    }

    int SometimesGuarded(string key)
    {
#if !TRUSTING
        // ruleid: CA1854
        if (!counts.ContainsKey(key))
            return 0;
#endif
        return counts[key];
    }

    void Written(string key)
    {
        // ok: CA1854 -- differs: the entry has to be written anyway
        if (counts.ContainsKey(key))
            counts[key]++;
        // ok: CA1854
        if (counts.ContainsKey(key))
            counts[key] += 2;
        // ok: CA1854
        if (counts.ContainsKey(key))
            counts[key] = 0;
    }

    int OtherKey(string key, string other)
    {
        // ok: CA1854
        if (counts.ContainsKey(key))
            return counts[other];
        return 0;
    }

    int KeyChanged(string key)
    {
        // ok: CA1854
        if (counts.ContainsKey(key))
        {
            key = key.Trim();
            return counts[key];
        }
        return 0;
    }

    int EntryChanged(string key)
    {
        // ok: CA1854
        if (counts.ContainsKey(key))
        {
            counts[key] = 5;
            return counts[key];
        }
        return 0;
    }

    int NotGuarded(string key, bool isSure)
    {
        // ok: CA1854
        if (counts.ContainsKey(key) || isSure)
            return counts[key];
        return 0;
    }

    Func<int> ReadLater(string key)
    {
        // ok: CA1854 -- differs: the lambda reads the entry later
        if (counts.ContainsKey(key))
            return () => counts[key];
        return null;
    }

    // ok: CA1854
    int Drawn(Queue<string> keys) => counts.ContainsKey(keys.Dequeue()) ? counts[keys.Dequeue()] : 0;

    // ok: CA1854 -- differs: it is in an expression tree
    object Query(IQueryable<string> keys) => keys.Select(key => counts.ContainsKey(key) ? counts[key] : 0);
}
