using System;

class Paths
{
    // ruleid: CA1858
    bool IsRooted(string path) => path.StartsWith("/", StringComparison.Ordinal);

    // ok: CA1858
    bool HasFolder(string path) => path.IndexOf('/') > 0;
}
