using System;
using System.Linq;
using System.Threading.Tasks;

class Files
{
    async Task<string> Inspect(string name, string other, int dot, IQueryable<string> stored)
    {
        // ruleid: CSG0102
        _ = name.Substring(dot) == ".cs";
        // ruleid: CSG0102
        _ = ".cs" != name.Substring(dot, 3);
        // ruleid: CSG0102
        _ = name.Substring(dot) == other;
        // ruleid: CSG0102
        _ = name.Substring(1) == other.Substring(1);
        // ruleid: CSG0102
        _ = name.Substring(dot).StartsWith(".c");
        // ruleid: CSG0102
        _ = name.Substring(dot).EndsWith("s", StringComparison.OrdinalIgnoreCase);
        // ruleid: CSG0102
        _ = name.Substring(dot).EndsWith('s');
        // ruleid: CSG0102
        _ = name.Substring(dot).Contains(other);
        // ruleid: CSG0102
        _ = name.Substring(dot).Contains('/');
        // ruleid: CSG0102
        _ = !name.Substring(dot).Equals(".cs");
        // ok: CSG0102
        var extension = name.Substring(dot);
        // ok: CSG0102
        _ = extension == ".cs";
        // ok: CSG0102
        _ = name.Substring(dot) == null;
        // ok: CSG0102
        _ = name?.Substring(dot) == ".cs";
        // ok: CSG0102
        _ = name.Substring(dot).Trim() == ".cs";
        // ok: CSG0102
        _ = name.Substring(dot).Equals(dot);
        // ok: CSG0102
        _ = name.Substring(dot) == await Task.FromResult(other);
        // ok: CSG0102
        Console.WriteLine(name.Substring(dot));
        // ok: CSG0102
        _ = stored.Where(each => each.Substring(1) == "x");
        // ok: CSG0102
        return name.Substring(dot);
    }
}
