using System;
using System.Collections.Generic;
using System.Linq;

class Paths
{
    void Check(string path, string root, char mark, List<string> parts, IQueryable<string> stored)
    {
        // ruleid: CA1858
        _ = path.IndexOf(root) == 0;
        // ruleid: CA1858
        _ = 0 != path.IndexOf("/api", StringComparison.OrdinalIgnoreCase);
        // ruleid: CA1858
        _ = path.IndexOf('/') == 0;
        // ruleid: CA1858
        _ = path.IndexOf('"', StringComparison.Ordinal) == 0;
        // ruleid: CA1858
        _ = path.IndexOf(mark, StringComparison.OrdinalIgnoreCase) != 0;
        // ruleid: CA1858
        _ = (path.IndexOf(root) /* at the start */ == 0).ToString();
        // ruleid: CA1858 -- differs: the call follows ?.
        _ = path?.IndexOf(root) == 0;
        // ruleid: CA1858 -- differs: the call follows ?.
        _ = path?.IndexOf(root) != 0;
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
