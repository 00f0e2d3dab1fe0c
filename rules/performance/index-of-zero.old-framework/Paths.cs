class Paths
{
    // ruleid: CA1858
    bool IsRooted(string path) => path.IndexOf('/') == 0;

    // ok: CA1858
    bool HasFolder(string path) => path.IndexOf('/') > 0;
}
