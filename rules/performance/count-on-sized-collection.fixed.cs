using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Collections.Immutable;
using System.Linq;

class Shelf
{
    void Measure(int[] array, List<int> list, ICollection<int> items, string text, ImmutableArray<int> frozen, ConcurrentBag<int> bag)
    {
        // ruleid: CA1829
        _ = array.Length;
        // ruleid: CA1829
        _ = list.Count > 0;
        // ruleid: CA1829
        _ = items?.Count;
        // ruleid: CA1829
        _ = text.Length;
        // ruleid: CA1829
        _ = frozen.Length;
        // ruleid: CA1829
        _ = list.Count;
        // ruleid: CA1829
        var total = (long)list.Count;
        // ruleid: CA1829
        _ = bag.Count;
        // ruleid: CA1829 -- differs: Microsoft leaves it to CA1836
        _ = bag.Count > 0;
        // ok: CA1829
        _ = list.Count(item => item > 0);
        // ok: CA1829
        _ = list.Skip(1).Count();
        // ok: CA1829
        _ = list.Count;
        // ok: CA1829
        _ = text.Count(char.IsDigit);
        // ok: CA1829
        _ = list.AsEnumerable().Count();
        // ok: CA1829 -- differs: the cast is taken at its word
        _ = ((IEnumerable<int>)list).Count();
        // ok: CA1829
        _ = list.AsQueryable().Count();
        // ok: CA1829
        _ = list.AsQueryable().Select(item => list.Count());
    }
}

class Counted : IEnumerable<int>
{
    // ok: CA1829 -- differs: the property would call itself
    public int Count => this.Count();

    public IEnumerator<int> GetEnumerator() => null;

    IEnumerator IEnumerable.GetEnumerator() => null;
}
