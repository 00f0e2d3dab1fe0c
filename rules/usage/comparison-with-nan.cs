using System;

class Readings
{
    const double Missing = double.NaN;

    void Check(double reading, float small, double? maybe, Angle angle)
    {
        // ruleid: CA2242
        _ = reading == double.NaN;
        // ruleid: CA2242
        _ = float.NaN != small;
        // ruleid: CA2242
        _ = reading * 2 == Missing;
        // ruleid: CA2242
        _ = reading >= Single.NaN;
        // ruleid: CA2242 -- differs: a nullable number compares no better
        _ = maybe == double.NaN;
        // ok: CA2242
        _ = double.IsNaN(reading);
        // ok: CA2242
        _ = reading is double.NaN;
        // ok: CA2242
        _ = reading.Equals(double.NaN);
        // ok: CA2242
        _ = reading == double.PositiveInfinity;
        // ok: CA2242
        _ = reading + double.NaN;
        // ok: CA2242
        _ = angle == Angle.NaN;
    }
}

record struct Angle(double Degrees)
{
    public static readonly Angle NaN = new(double.NaN);
}
