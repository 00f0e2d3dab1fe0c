using System;
using System.Collections.Generic;
using System.Linq;

class Paths
{
    void Check(string path, string root, char mark, List<string> parts, IQueryable<string> stored)
    {
        // ruleid: CA1858
        _ = path.StartsWith(root);
        // ruleid: CA1858
        _ = !path.StartsWith("/api", StringComparison.OrdinalIgnoreCase);
        // ruleid: CA1858
        _ = path.StartsWith('/');
        // ruleid: CA1858
        _ = path.StartsWith("\"", StringComparison.Ordinal);
        // ruleid: CA1858
        _ = !path.StartsWith(mark.ToString(), StringComparison.OrdinalIgnoreCase);
        // ruleid: CA1858
        _ = (path.StartsWith(root) /* at the start */).ToString();
        // ruleid: CA1858 -- differs: the call follows ?.
        _ = path?.StartsWith(root) == true;
        // ruleid: CA1858 -- differs: the call follows ?.
        _ = path?.StartsWith(root) != true;
        // ok: CA1858
        _ = path.IndexOf(root) >= 0;
        // ok: CA1858
        _ = path.IndexOf(root) == 1;
        // ok: CA1858
        _ = path.IndexOf(root) != -1;
        // ok: CA1858
        _ = path.IndexOf(root, 0) == 0;
        // ok: CA1858
        _ = path.IndexOf('/', 1) == 0;
        // ok: CA1858
        _ = path.LastIndexOf(root) == 0;
        // ok: CA1858
        _ = parts.IndexOf(root) == 0;
        // ok: CA1858 -- differs: it is in an expression tree
        _ = stored.Where(each => each.IndexOf(root) == 0);
    }
}
