using System;

namespace Stubs;

interface IStore
{
    int Count { get; }
    string Name { get; set; }
    string this[int index] { get; }
    void Save();
    void Load();
    void Clear();
    void Trim(bool all);
}

class Store : IStore, IDisposable
{
    // ruleid: EXP0700
    public int Count => throw new NotImplementedException();
    // ruleid: EXP0700
    public string this[int index] { get { throw new NotImplementedException(); } }
    // ruleid: EXP0700
    public void Save()
    {
        throw new System.NotImplementedException("Later.");
    }
    // ruleid: EXP0700
    void IDisposable.Dispose() => throw new NotImplementedException();
    // ruleid: EXP0700
    public override string ToString() => throw new NotImplementedException();

    // ok: EXP0700
    public string Name { get => ""; set => throw new NotImplementedException(); }
    // ok: EXP0700
    public void Load() => throw new NotSupportedException();
    // ok: EXP0700
    public void Clear() { }
    // ok: EXP0700
    public void Trim(bool all)
    {
        if (all) throw new NotImplementedException();
    }
    // ok: EXP0700
    public virtual void Compact() => throw new NotImplementedException();
}
