using System;

namespace VirtualCalls;

abstract class Widget
{
    protected Widget(Widget parent)
    {
        // ruleid: CA2214
        Layout();
        // ruleid: CA2214
        this.Paint(1);
        // ruleid: CA2214
        Find<int>();

        // ok: CA2214
        Register();
        // ok: CA2214
        parent.Layout();
        // ok: CA2214
        Action later = () => Layout();
        // ok: CA2214
        void Later() => Layout();
        // ok: CA2214
        Action group = Layout;
        // ok: CA2214
        Width = 1;
        // ok: CA2214
        ToString();
    }

    protected virtual int Width { get; set; }
    protected virtual void Layout() { }
    protected abstract void Paint(int layer);
    protected virtual void Find<T>() { }
    // ok: CA2214
    void Register() => Layout();
}

class Button : Widget
{
    public Button() : base(null)
    {
        // ok: CA2214
        Layout();
        // ok: CA2214
        Paint(1);
        // ok: CA2214
        base.Layout();
        // ok: CA2214
        Find<int>();
    }

    protected override void Paint(int layer) { }
    protected sealed override void Find<T>() { }
}

sealed class Label : Widget
{
    // ok: CA2214
    public Label() : base(null) => Layout();
    protected override void Paint(int layer) { }
}

class Box<T>
{
    // ruleid: CA2214
    private Box() => Clear();
    public virtual void Clear() { }
}
