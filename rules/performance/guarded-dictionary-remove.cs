using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Collections.Immutable;

class Sessions
{
    Dictionary<string, int> open = new Dictionary<string, int>();

    void Close(string id, string other, IDictionary<string, int> any, ImmutableDictionary<string, int> frozen, Queue<string> ids)
    {
        // ruleid: CA1853
        if (open.ContainsKey(id))
            open.Remove(id);

        // ruleid: CA1853
        if (any.ContainsKey("a"))
        {
            // It is opened again on demand.
            any.Remove("a");
        }

        // ruleid: CA1853
        if (open.ContainsKey(id))
        {
            open.Remove(id);
            Console.WriteLine("closed");
        }

        // ruleid: CA1853
        if (!open.ContainsKey(id))
            Console.WriteLine("unknown");
        else
            open.Remove(id);

        // ruleid: CA1853
        if (open.ContainsKey(id))
            open.Remove(id, out var last);

        // ruleid: CA1853
        if (frozen.ContainsKey(id))
            frozen = frozen.Remove(id);

        // ok: CA1853
        if (open.ContainsKey(id))
            open.Remove(other);

        // ok: CA1853
        if (open.ContainsKey(id))
            any.Remove(id);

        // ok: CA1853
        if (!open.ContainsKey(id))
            open.Remove(id);

        // ok: CA1853
        if (open.ContainsKey(id) && other != null)
            open.Remove(id);

        // ok: CA1853
        if (open.ContainsKey(ids.Dequeue()))
            open.Remove(ids.Dequeue());

        // ok: CA1853
        if (open.ContainsKey(id))
        {
            Console.WriteLine(open[id]);
            open.Remove(id);
        }
    }
}
