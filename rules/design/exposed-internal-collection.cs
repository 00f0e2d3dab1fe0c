using System;
using System.Collections.Generic;

namespace ExposedCollections;

public interface ITagged
{
    IList<string> Tags { get; }
}

public class Order : ITagged
{
    readonly List<string> items = [];
    static readonly int[] codes = [1];
    Dictionary<string, int> prices;
    protected readonly List<string> shared = [];

    // ruleid: EXP0201
    public List<string> Items => items;
    // ruleid: EXP0201
    public static int[] Codes { get { return codes; } }
    // ruleid: EXP0201
    public IDictionary<string, int> Prices => prices ??= [];
    // ruleid: EXP0201
    public ICollection<string> Find(bool all)
    {
        if (all) return this.items;
        return [];
    }

    // ok: EXP0201
    public IReadOnlyList<string> View => items;
    // ok: EXP0201
    public IEnumerable<string> All() => items;
    // ok: EXP0201
    public List<string> Copy() => new(items);
    // ok: EXP0201
    public IList<string> Wrapped => items.AsReadOnly();
    // ok: EXP0201
    public Dictionary<string, int> Settable { get => prices; set => prices = value; }
    // ok: EXP0201
    public List<string> Shared => shared;
    // ok: EXP0201
    public IList<string> Tags => items;
    // ok: EXP0201
    internal List<string> Raw => items;
    // ok: EXP0201
    public List<string> Echo(List<string> items) => items;
    // ok: EXP0201
    public List<string> Later()
    {
        Func<List<string>> get = () => { return items; };
        return [.. get()];
    }
}
