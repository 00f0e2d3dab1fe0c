using System.Collections.Generic;
using System.Linq;

class Orders
{
    void Check(IEnumerable<int> totals, List<int> list, IQueryable<int[]> stored, int seen)
    {
        // ruleid: CA1827
        _ = totals.Count() > 0;
        // ruleid: CA1827
        _ = totals.Count() == 0;
        // ruleid: CA1827
        _ = 0 != totals.LongCount();
        // ruleid: CA1827
        _ = totals.Count() >= 1;
        // ruleid: CA1827
        _ = 1 > totals.Count();
        // ruleid: CA1827
        _ = list.Count(total => total > 9) <= 0;
        // ruleid: CA1827
        _ = totals.Count().Equals(0);
        // ruleid: CA1827
        _ = Enumerable.Count(totals) != 0;
        // ruleid: CA1827
        _ = stored.Count() > 0;
        // ruleid: CA1827
        _ = totals.Count(total => seen++ > total) > 0;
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
