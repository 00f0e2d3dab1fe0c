using System;

namespace HashCodes;

class Settable
{
    public string Name { get; set; }
    // ruleid: EXP0800
    public override int GetHashCode() => Name.GetHashCode();
}

class Counter
{
    readonly int id;
    int count;
    public void Add() => count++;
    // ruleid: EXP0800
    public override int GetHashCode() { return HashCode.Combine(id, this.count); }
}

class Renamed
{
    string name;
    public string Name => name;
    public void Rename(string name) => this.name = name;
    // ruleid: EXP0800
    public override int GetHashCode() => Name.Length;
}

class Fixed
{
    readonly int id;
    int assignedOnce;
    public string Name { get; init; }
    public int Size { get; private set; }
    public int Unread { get; set; }
    public Fixed(int size) => (assignedOnce, Size) = (1, size);
    // ok: EXP0800
    public override int GetHashCode() => HashCode.Combine(id, assignedOnce, Name, Size, nameof(Unread));
}

class Cached(string text)
{
    int hash;
    string folded;
    string Folded => folded ??= text.ToUpperInvariant();
    // ok: EXP0800
    public override int GetHashCode()
    {
        if (hash == 0) hash = Folded.GetHashCode();
        return hash;
    }
}

struct Point
{
    public int X;
    // ok: EXP0800
    public override int GetHashCode() => X;
}

class Comparer
{
    public int Seed { get; set; }
    // ok: EXP0800
    public int GetHashCode(Settable value) => value.Name.Length + Seed;
}
