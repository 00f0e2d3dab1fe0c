using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Collections.Immutable;
using System.Linq;

class Basket
{
    public List<int> Items = new List<int>();

    void Sized(int[] array, string text, IReadOnlyList<int> list, ConcurrentQueue<int> queue, ImmutableArray<int> fixedItems)
    {
        // ruleid: CA1860
        _ = Items.Count > 0;
        // ruleid: CA1860
        _ = array.Length == 0;
        // ruleid: CA1860
        _ = text.Length > 0 && text[0] == 'a';
        // ruleid: CA1860 -- differs: the interface inherits its Count
        _ = (list.Count > 0).ToString();
        // ruleid: CA1860
        _ = !queue.IsEmpty;
        // ruleid: CA1860
        _ = queue.IsEmpty;
        // ruleid: CA1860 -- differs: ImmutableArray has its own Any
        _ = !fixedItems.IsEmpty;
        // ruleid: CA1860
        _ = (array ?? new int[0]).Length > 0;
        // ruleid: CA1860
        _ = Items.Count == 0;
    }

    void Nullable(Basket basket, ConcurrentQueue<int> queue)
    {
        // ruleid: CA1860
        _ = basket?.Items.Count > 0;
        // ruleid: CA1860
        _ = !(basket?.Items.Count > 0);
        // ruleid: CA1860
        _ = basket?.Items.Count == 0;
        // ruleid: CA1860
        _ = basket?.Items?.Count > 0;
        // ruleid: CA1860
        _ = !(basket?.Items.Count != 0);
        // ruleid: CA1860
        _ = !queue?.IsEmpty == true;
        // ruleid: CA1860
        bool? unknown = basket?.Items.Any();
    }

    void Unsized(IEnumerable<int> sequence, IQueryable<Basket> stored, Route route, ILookup<int, int> lookup)
    {
        // ok: CA1860
        _ = sequence.Any();
        // ok: CA1860
        _ = stored.Any();
        // ok: CA1860
        _ = Items.Any(item => item > 0);
        // ok: CA1860
        _ = Items.Where(item => item > 0).Any();
        // ok: CA1860
        _ = stored.Where(basket => basket.Items.Any());
        // ok: CA1860
        _ = route.Any();
        // ok: CA1860
        _ = lookup[1].Any();
        // ok: CA1860
        _ = Enumerable.Any(Items, item => item > 0);
        // ok: CA1860
        _ = Items.Any(int.IsPositive);
        // ok: CA1860
        _ = Items.All(item => item > 0);
        // ok: CA1860
        _ = Items.Count > 0;
        // ok: CA1860
        _ = Items.AsQueryable().Any();
        // ok: CA1860
        _ = from basket in stored where basket.Items.Any() select basket;
        // ok: CA1860
        _ = Items.OfType<long>().Any();
        // ok: CA1860
        _ = Any();
    }

    bool Any() => true;
}

class Route : IEnumerable<int>
{
    public double Length => 1.5;

    public IEnumerator<int> GetEnumerator() => null;

    IEnumerator IEnumerable.GetEnumerator() => null;
}

class Lazy : Route
{
    // ok: CA1860 -- differs: the property would call itself
    public bool IsEmpty => !this.Any();
}

class Baskets
{
    // ok: CA1860
    bool IsDry(System.Collections.Generic.IEnumerable<int> items) => items?.Any() is not true;

    // ruleid: CA1860
    bool IsBare(System.Collections.Generic.List<int> items) => !(items?.Count > 0);
}
