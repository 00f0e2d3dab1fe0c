using System;
using System.Collections.Generic;
using System.Linq;

class Addresses
{
    const string At = "@";

    void Check(string address, List<string> parts, IQueryable<string> stored)
    {
        // ruleid: CA1847
        _ = address.Contains('@');
        // ruleid: CA1847
        _ = address.Contains('\'');
        // ruleid: CA1847
        _ = address.Contains('"');
        // ruleid: CA1847
        _ = address.Contains('\\');
        // ruleid: CA1847
        _ = address?.Contains('\n');
        // ruleid: CA1847
        _ = address.Contains('a', StringComparison.OrdinalIgnoreCase);
        // ok: CA1847
        _ = address.Contains('@');
        // ok: CA1847
        _ = address.Contains("@@");
        // ok: CA1847
        _ = address.Contains("");
        // ok: CA1847
        _ = address.Contains("😀");
        // ok: CA1847
        _ = address.Contains(At);
        // ok: CA1847
        _ = parts.Contains("@");
        // ok: CA1847 -- differs: it is in an expression tree
        _ = stored.Where(each => each.Contains("@"));
    }
}
