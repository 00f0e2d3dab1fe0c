using System.Collections.Immutable;

class Copies
{
    void Same(ImmutableArray<int> array, ImmutableList<string> list, ImmutableHashSet<int> set, ImmutableDictionary<int, int> map)
    {
        // ruleid: CA2009
        var a = array.ToImmutableArray();
        // ruleid: CA2009
        var b = list.Add("x").ToImmutableList().Count;
        // ruleid: CA2009
        var c = ImmutableList.ToImmutableList(list ?? []).Count;
        // ruleid: CA2009
        var d = set.ToImmutableHashSet();
        // ruleid: CA2009
        var e = map.ToImmutableDictionary();
        // ruleid: CA2009
        var f = list?.ToImmutableList().Count;
        // ruleid: CA2009
        list.ToImmutableList();
    }

    void Other(ImmutableList<string> list, IImmutableList<int> view, ImmutableHashSet<string> set, ImmutableDictionary<int, int> map)
    {
        // ok: CA2009
        var a = list.ToImmutableArray();
        // ok: CA2009
        var b = view.ToImmutableList();
        // ok: CA2009
        var c = set.ToImmutableHashSet(StringComparer.Ordinal);
        // ok: CA2009
        var d = map.ToImmutableDictionary(pair => pair.Value);
        // ok: CA2009
        var e = list.ToBuilder().ToImmutableList();
        // ok: CA2009
        var f = list.Where(name => name != "").ToImmutableList();
        // ok: CA2009 -- differs: the call changes the element type
        var g = list.ToImmutableList<object>();
    }
}
