using System.Collections.Generic;
using System.Linq;

class Orders
{
    void Check(IEnumerable<int> totals, List<int> list, IQueryable<int[]> stored, int seen)
    {
        // ruleid: CA1827
        _ = totals.Any();
        // ruleid: CA1827
        _ = !totals.Any();
        // ruleid: CA1827
        _ = totals.Any();
        // ruleid: CA1827
        _ = totals.Any();
        // ruleid: CA1827
        _ = !totals.Any();
        // ruleid: CA1827
        _ = !list.Any(total => total > 9);
        // ruleid: CA1827
        _ = !totals.Any();
        // ruleid: CA1827
        _ = Enumerable.Any(totals);
        // ruleid: CA1827
        _ = stored.Any();
        // ruleid: CA1827
        _ = totals.Any(total => seen++ > total);
        // ok: CA1827
        _ = totals.Count() > 1;
        // ok: CA1827
        _ = totals.Count() == 1;
        // ok: CA1827
        _ = totals.Count() >= 0;
        // ok: CA1827
        _ = totals.Count() > seen;
        // ok: CA1827
        _ = totals.Count() + 0;
        // ok: CA1827
        _ = list.Count() > 0;
        // ok: CA1827
        _ = list.Count > 0;
        // ok: CA1827
        _ = totals.Any();
        // ok: CA1827
        _ = totals?.Count() > 0;
        // ok: CA1827
        _ = stored.Where(each => each.Count(total => total > 9) > 0);
    }
}
