using System;
using System.Runtime.InteropServices;

public interface IPainter
{
    // ruleid: EXP0900
    void Paint(int x, int y, int width, int height, int color, int alpha);
}

public abstract class Shape
{
    // ruleid: EXP0900
    public abstract void Move(int a, int b, int c, int d, int e, int f);
}

public class Canvas : Shape, IPainter
{
    // ok: EXP0900
    public Canvas(int x, int y, int width, int height, int color, int alpha) { }

    // ok: EXP0900
    public void Five(int a, int b, int c, int d, int e) { }

    // ok: EXP0900
    public void Paint(int x, int y, int width, int height, int color, int alpha) { }

    // ok: EXP0900
    public override void Move(int a, int b, int c, int d, int e, int f) { }

    // ok: EXP0900
    [DllImport("gdi32")] private static extern int Arc(int a, int b, int c, int d, int e, int f);

    // ok: EXP0900
    public void Sum(params int[] values) { }

    // ok: EXP0900
    public void Call(Action<int, int, int, int, int, int> action) { }

    // ok: EXP0900
    public delegate void Callback(int a, int b, int c, int d, int e, int f);

    // ok: EXP0900
    public record Area(int X, int Y, int Width, int Height, int Color, int Alpha);

    class Pen : IPainter
    {
        // ok: EXP0900
        void IPainter.Paint(int x, int y, int width, int height, int color, int alpha) { }
    }

    // None of the rest can be rewritten.

    // ruleid: EXP0900
    bool TryMeasure(int a, int b, int c, int d, int e, out int size) => (size = a) > 0;

    // ruleid: EXP0900
    void Print(int a, int b, int c, int d, int e, ReadOnlySpan<char> text) { }

    // ruleid: EXP0900
    void Keep<T>(int a, int b, int c, int d, int e, T value) { }

    // ruleid: EXP0900
    void Plot(int a, int b, int c, int d, int e, int f) { }

    // ruleid: EXP0900
    void Fill(int a, int b, int c, int d, int e, int f) { }

    void Use(dynamic value)
    {
        Action<int, int, int, int, int, int> plot = Plot;
        ((dynamic)this).Fill(value, 2, 3, 4, 5, 6);
    }
}
