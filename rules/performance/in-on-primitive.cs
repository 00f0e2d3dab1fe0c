using System;
using System.Runtime.InteropServices;
using System.Threading;

interface IScale
{
    // ruleid: CSG0203
    double Scale(in double factor);
}

class Shapes : IScale
{
    // ruleid: CSG0203
    int Twice(in int number) => number * 2;

    // ruleid: CSG0203
    bool IsWeekend(ref readonly DayOfWeek day, in Guid calendar) => day == DayOfWeek.Sunday;

    // ruleid: CSG0203
    long Handled(in long size) => size;

    // ruleid: CSG0203
    public virtual void Grow(in float step) { }

    int Use(int number, DayOfWeek day)
    {
        Measure measure = Handled;
        return IsWeekend(ref day, Guid.Empty) ? Twice(in number) : Twice(3);
    }

    // ok: CSG0203
    public double Scale(in double factor) => factor;

    // ok: CSG0203
    decimal Tax(in decimal price) => price;

    // ok: CSG0203
    void Reset(ref int number, out bool isDone) => isDone = true;

    // ok: CSG0203
    int Peek(in int flag) => Volatile.Read(in flag);

    // ok: CSG0203
    ref readonly int Same(in int number) => ref number;

    // ok: CSG0203
    T Copy<T>(in T value) => value;

    [DllImport("shapes")]
    // ok: CSG0203
    static extern void Draw(in int sides);

    // ok: CSG0203
    delegate long Measure(in long size);
}

class Squares : Shapes
{
    // ruleid: CSG0203
    Squares(in int side) { }

    Squares Double(int side)
    {
        return new(Sum(in side, side));

        // ruleid: CSG0203
        int Sum(in int first, int second) => first + second;
    }

    Squares Copy(int side) => new(in side);

    // ok: CSG0203
    public override void Grow(in float step) { }
}
