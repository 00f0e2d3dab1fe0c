interface IPlotter
{
    // ok: EXP0900
    void Line(int a, int b, int c, int d, int e, int f);

    // ok: EXP0900
    void Curve(int a, int b, int c, int d, int e, int f, int g);

    // ruleid: EXP0900
    void Spline(int a, int b, int c, int d, int e, int f, int g, int h);
}
