using System;
using System.Collections.Generic;
using System.Collections.Immutable;
using System.Linq;

namespace Records;

// ruleid: EXP0801
record Order(int Id, List<string> Items);
// ruleid: EXP0801
record struct Packet(byte[] Bytes);
// ruleid: EXP0801
record Frozen(ImmutableArray<int> Codes);
// ruleid: EXP0801
record Profile
{
    public IReadOnlyDictionary<string, string> Settings { get; init; }
}
// ruleid: EXP0801
record Counter(string Name)
{
    readonly HashSet<int> seen = [];
}

// ok: EXP0801
record Person(string Name, DateTime Born);
// ok: EXP0801
record Rush(int Id, List<string> Items) : Order(Id, Items);
// ok: EXP0801
record Compared(List<string> Items)
{
    public virtual bool Equals(Compared other) => other != null && Items.SequenceEqual(other.Items);
    public override int GetHashCode() => Items.Count;
}
// ok: EXP0801
record Sentence(string Text)
{
    static readonly char[] Gaps = [' '];
    public string[] Words => Text.Split(Gaps);
}
// ok: EXP0801
record Tagged(ValueList Tags);
// ok: EXP0801
class Plain(List<string> items);

class ValueList : List<string>
{
    public override bool Equals(object other) => other is ValueList list && this.SequenceEqual(list);
    public override int GetHashCode() => Count;
}
