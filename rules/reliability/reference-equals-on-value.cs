class Identity
{
    void Values<T>(int number, DateTime day, DayOfWeek weekday, int? maybe, T value, object other) where T : struct
    {
        // ruleid: CA2013
        _ = ReferenceEquals(number, other);
        _ = object.ReferenceEquals(other,
            // ruleid: CA2013
            day);
        // ruleid: CA2013
        _ = ReferenceEquals(weekday, null);
        // ruleid: CA2013
        _ = ReferenceEquals((object)value, other);
        // ruleid: CA2013
        _ = ReferenceEquals(maybe, other);
        // ruleid: CA2013
        _ = ReferenceEqualityComparer.Instance.Equals(number, other);
        // ok: CA2013 -- differs: an empty nullable is boxed as null
        _ = ReferenceEquals(maybe, null);
    }

    void References<T, TClass>(string text, T any, TClass instance, IComparable boxed, object other) where TClass : class
    {
        // ok: CA2013
        _ = ReferenceEquals(text, other);
        // ok: CA2013
        _ = ReferenceEquals(any, null);
        // ok: CA2013
        _ = ReferenceEquals(instance, other);
        // ok: CA2013
        _ = ReferenceEquals(boxed, other);
        // ok: CA2013
        _ = Equals(1, other);
        // ok: CA2013
        _ = Handles.ReferenceEquals(1, 2);
    }
}

static class Handles
{
    public static bool ReferenceEquals(int first, int second) => first == second;
}
