using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Linq;

class Prices
{
    void Find(Dictionary<string, int> prices, IDictionary<string, int> any, IReadOnlyDictionary<string, int> view, ConcurrentDictionary<string, int> shared)
    {
        // ruleid: CA1841
        _ = prices.Keys.Contains("tea");
        // ruleid: CA1841
        _ = prices.Values.Contains(3);
        // ruleid: CA1841
        _ = any.Keys.Contains("tea");
        // ok: CA1841
        _ = view.Keys.Contains("tea");
        // ruleid: CA1841
        _ = shared.Keys.Contains(item: "tea");
        // ruleid: CA1841
        _ = Enumerable.Contains(prices.Keys, "tea");
        // ruleid: CA1841
        _ = prices?.Keys.Contains("tea");
        // ok: CA1841
        _ = prices.ContainsKey("tea");
        // ok: CA1841
        _ = any.Values.Contains(3);
        // ok: CA1841
        _ = prices.Keys.Contains("tea", StringComparer.OrdinalIgnoreCase);
        // ok: CA1841
        _ = prices.Keys.Contains<object>(3);
        // ok: CA1841
        _ = prices.Keys.First().Contains("tea");
        // ok: CA1841
        _ = Keys.Contains("tea");
        // ok: CA1841
        _ = Keys.AsQueryable().Where(key => prices.Keys.Contains(key));
    }

    List<string> Keys { get; } = new List<string>();
}
