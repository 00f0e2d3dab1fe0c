class Box
{
    int size;
    string label;
    Box inner;

    // ruleid: CA2011
    public int Plain { get => size; set => Plain = value; }
    // ruleid: CA2011
    public int Initial { get => size; init { this.Initial = value; } }
    // ruleid: CA2011
    public int Changed { get => size; set { if (size != value) Changed = value; } }
    // ruleid: CA2011
    public int Clamped { get => size; set { Clamped = Math.Max(0, value); } }
    // ruleid: CA2011
    public int this[int index] { get => size; set => this[index] = value; }
    // ruleid: CA2011 -- differs: a static property overflows too
    public static int Shared { get => 0; set => Box.Shared = value; }
    // ruleid: CA2011 -- differs: a compound assignment runs the setter too
    public int Total { get => size; set => Total += value; }

    // ok: CA2011
    public int Stored { get => size; set => size = value; }
    // ok: CA2011
    public int Forwarded { get => inner.Forwarded; set => inner.Forwarded = value; }
    // ok: CA2011
    public int Nested { get => size; set => inner = new Box { Nested = value }; }
    // ok: CA2011
    public int Hidden { get => size; set { int Hidden; Hidden = value; size = Hidden; } }
    // ok: CA2011
    public int Lazy { get { Lazy = 1; return size; } set => size = value; }
    // ok: CA2011
    public string Label { get => label; set { label = value; Label ??= ""; } }
    // ok: CA2011
    public int this[string key] { get => size; set => this[key.Length] = value; }
    // ok: CA2011
    public virtual int Inherited { get; set; }
    // ok: CA2011 -- differs: the second call takes the other branch
    public int Positive { get => size; set { if (value < 0) Positive = 0; else size = value; } }
    // ok: CA2011 -- differs: the lambda is not run here
    public int Later { get => size; set => Undo = () => Later = size; }
    // ok: CA2011 -- differs: another index may end the recursion
    public int this[long index] { get => size; set { if (index < 0) this[-index] = value; } }

    Action Undo { get; set; }
}

class Crate : Box
{
    // ok: CA2011
    public override int Inherited { get => base.Inherited; set => base.Inherited = value; }
}
