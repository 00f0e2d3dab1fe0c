using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Linq;

namespace StoredArguments;

public class Order
{
    readonly IReadOnlyList<string> items;
    readonly IDictionary<string, int> prices;
    readonly int[] codes;
    readonly ConcurrentQueue<string> events;
    public IReadOnlyList<string> Tags { get; }
    public List<string> Notes { get; set; }

    public Order(List<string> items, IDictionary<string, int> prices, int[] codes, List<string> tags)
    {
        // ruleid: EXP0200
        this.items = items;
        // ruleid: EXP0200
        this.prices = prices ?? throw new ArgumentNullException(nameof(prices));
        // ruleid: EXP0200
        this.codes = codes;
        // ruleid: EXP0200
        Tags = tags;
    }

    public Order(List<string> items, int[] codes, ConcurrentQueue<string> events)
    {
        // ok: EXP0200
        this.items = new List<string>(items);
        codes = codes.ToArray();
        // ok: EXP0200
        this.codes = codes;
        // ok: EXP0200
        this.events = events;
        // ok: EXP0200
        Notes = items;
        List<string> local;
        // ok: EXP0200
        local = items;
    }

    // ok: EXP0200
    public Order(IReadOnlyList<string> items) => this.items = items;
    // ok: EXP0200
    public Order(params int[] codes) => this.codes = codes;
    // ok: EXP0200
    internal Order(List<string> items) => this.items = items;
}

public class Basket(List<string> items, HashSet<int> codes)
{
    // ruleid: EXP0200
    readonly List<string> kept = items;
    // ok: EXP0200
    readonly HashSet<int> copied = [.. codes];
}

class Draft(List<string> items)
{
    // ok: EXP0200
    readonly List<string> kept = items;
}

public class Route
{
    readonly string name;
    readonly List<string> stops;

    // ruleid: EXP0200
    public Route(string name, List<string> stops) => (this.name, this.stops) = (name, stops);

    // ok: EXP0200
    public Route(List<string> stops) => (name, this.stops) = ("", stops.ToList());
}
