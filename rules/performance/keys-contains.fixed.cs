using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Linq;

class Prices
{
    void Find(Dictionary<string, int> prices, IDictionary<string, int> any, IReadOnlyDictionary<string, int> view, ConcurrentDictionary<string, int> shared)
    {
        // ruleid: CA1841
        _ = prices.ContainsKey("tea");
        // ruleid: CA1841
        _ = prices.ContainsValue(3);
        // ruleid: CA1841
        _ = any.ContainsKey("tea");
        // ok: CA1841
        _ = view.Keys.Contains("tea");
        // ruleid: CA1841
        _ = shared.ContainsKey("tea");
        // ruleid: CA1841
        _ = prices.ContainsKey("tea");
        // ruleid: CA1841
        _ = prices?.ContainsKey("tea");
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
