using System;
using System.Collections.Generic;
using System.Collections.Immutable;

class Visits
{
    HashSet<string> seen = new HashSet<string>();

    void Visit(string page, string other, ISet<string> any, List<string> list, ICollection<string> items, ImmutableHashSet<string> frozen)
    {
        // ruleid: CA1868
        if (!seen.Contains(page))
            seen.Add(page);

        // ruleid: CA1868
        if (any.Contains(page))
        {
            any.Remove(page);
        }

        // ruleid: CA1868
        if (!seen.Contains(page))
        {
            seen.Add(page);
            Console.WriteLine("new");
        }

        // ruleid: CA1868
        if (seen.Contains(page))
        {
            Console.WriteLine("again");
        }
        else
        {
            seen.Add(page);
        }

        // ruleid: CA1868
        if (list.Contains(page))
            list.Remove(page);

        // ruleid: CA1868
        if (items.Contains(page))
            items.Remove(page);

        // ruleid: CA1868
        if (!frozen.Contains(page))
            frozen = frozen.Add(page);

        // ruleid: CA1868
        _ = seen.Contains(page) ? false : seen.Add(page);

        // ruleid: CA1868
        if (!seen.Contains(page))
        {
            bool isNew = seen.Add(page);
        }

        // ok: CA1868
        if (!list.Contains(page))
            list.Add(page);

        // ok: CA1868
        if (!items.Contains(page))
            items.Add(page);

        // ok: CA1868
        if (seen.Contains(page))
            seen.Add(page);

        // ok: CA1868
        if (!seen.Contains(page))
            seen.Add(other);

        // ok: CA1868
        if (!seen.Contains(page))
            any.Add(page);

        // ok: CA1868
        if (page.Contains("?"))
            page = page.Remove(1);

        // ok: CA1868
        if (!seen.Contains(page) && other != null)
            seen.Add(page);

        // ok: CA1868
        if (!seen.Contains(page))
        {
            Console.WriteLine(seen.Count);
            seen.Add(page);
        }

        // ok: CA1868
        if (seen.Contains(page))
            return;
        seen.Add(page);
    }
}
