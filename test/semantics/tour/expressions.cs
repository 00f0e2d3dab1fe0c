// `Id` shows the type of its argument, since only names and calls are compared.
using System.Collections;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using static Tour.Expressions.Identity;

namespace Tour.Expressions;

static class Identity { public static T Id<T>(T value) => value; }
[Flags] enum Bits : ushort { None, One, Two }
record Point(int X, double Y) { public string Label { get; init; } = ""; public Point? Next { get; set; } public int? Depth { get; set; } public List<Point> Near { get; } = []; }
record struct Size(long Width, float Height);
readonly struct Money
{
    public static Money operator +(Money a, Money b) => a;
    public static decimal operator /(Money a, Money b) => 0;
    public static Money operator /(Money a, int b) => a;
    public static string operator -(Money a) => "";
    public static Money operator <<(Money a, string b) => a;
}
class Countdown { public Ticker GetEnumerator() => new(); public struct Ticker { public short Current => 0; public bool MoveNext() => false; } }
class Later { public TaskAwaiter<Guid> GetAwaiter() => default; }
class Row { public int Length => 0; public char this[int index] => ' '; public Guid this[string name, int at = 0] => default; public Row Slice(int start, int length) => this; }
[InlineArray(4)] struct Four { private float first; }
static class Additions
{
    public static IEnumerator<int> GetEnumerator(this Range range) => null;
    public static void Deconstruct(this Version version, out int major, out string rest) => (major, rest) = (0, "");
}

class Operators
{
    void Arithmetic(byte b, char c, uint u, long l, ulong ul, float f, int? n, nint p, decimal m, Bits bits, Money money, Money? maybe, DateTime when, string s, Action act)
    {
        _ = (Id(b + b), Id(c + 1), Id(u + 1), Id(u + b), Id(u + -1), Id(u * l), Id(ul + 1), Id(f * l), Id(f + 1.0), Id(n + 1), Id(n * 1.5), Id(p + 1), Id(m / 2));
        _ = (Id(-b), Id(-u), Id(~c), Id(+f), Id(-n), Id(b++), Id(b << 1), Id(l >> 1), Id(u >>> 1), Id(-2147483648), Id(4294967295), Id(0xFFFFFFFFFF), Id(1e3), Id(1UL));
        _ = (Id(bits | Bits.One), Id(~bits), Id(bits - Bits.One), Id(bits + 1), Id(bits & 0), Id(bits > 0), Id(n > 1), Id(n == null), Id(true & (bool?)null));
        _ = (Id(money + money), Id(money / money), Id(money / 2), Id(-money), Id(maybe + money), Id(maybe / money), Id(money << ""), Id(when - when), Id(when - TimeSpan.Zero));
        _ = (Id(s + 1), Id(c + s), Id(act + act), Id(BigInteger.One * 2), Id(2 * TimeSpan.Zero), Id(b += 1), Id(n ??= 1), Id(s ??= ""), Id(^1), Id(1..2), Id(sizeof(int)));
        _ = (Id(n ?? 0), Id(n ?? 1L), Id(n ?? n), Id(s ?? (object)1), Id(s ?? throw new Exception()), Id(n > 0 ? b : 1), Id(n > 0 ? 0 : u), Id(n > 0 ? s : null), Id(n > 0 ? n : 1));
        _ = (Id(b switch { 0 => 1, 1 => 2L, _ => throw new Exception() }), Id(checked(b * l)), Id((object)b as string), Id(default(Bits)), Id(typeof(List<>)), "a"u8.Length);
    }

    void Access(Point point, Size? size, int[] array, int[,] grid, int[][] jagged, string text, Row row, List<string> list, Four four, Func<int> make, Match match)
    {
        _ = (point?.X, point?.Next?.Label, point?.Next.X.ToString(), point?.Depth, (point?.X).HasValue, size?.Width, size.Value.Height, array?[0], make?.Invoke(), point!.Next!.Y);
        _ = (Id(array[^1]), Id(array[1..]), Id(grid[0, 0]), Id(jagged[0]), Id(text[0]), Id(text[..1]), Id(row[^1]), Id(row[..]), Id(row[""]), Id(list[^1]), Id(list[1..]), Id(four[0]));
        _ = (Id(new[] { 1, 2.0 }), Id(new[,] { { 'a' } }), Id(new int[1][]), Id(new[] { null, "" }), Id(new { point.X, Name = text }), Id(point with { X = 1 }), Id(match.Groups["a"]));
        var tuple = (Count: 1, point.Label, text, 2.0);
        var wide = (1, 2, 3, 4, 5, 6, 7, Last: "", 9L);
        _ = (tuple.Count, tuple.Label, tuple.text, tuple.Item4, tuple.Item1, wide.Last, wide.Item9, nameof(point.Next.X), nameof(Point.Label.Length));
        point?.Depth = 1;
        Point made = new(1, 2) { Label = text, Next = new(2, 3) { Depth = array.Length }, Near = { new(3, 4) } };
        Dictionary<string, Func<Point, int>> table = new() { ["a"] = p => p.X, };
        Dictionary<string, Func<Point, double>> added = new() { { "a", p => p.Y } };
        Func<string, int>[] functions = [s => s.Length], more = { s => s.IndexOf('a') };
        Func<int, Func<long, double>> curried = a => b => a + b;
        Func<Task<Func<Row, int>>> deferred = async () => { await Task.Yield(); return r => r.Length; };
        var chosen = text.Length > 0 ? (Func<Size, long>)(s => s.Width) : s => s.Width + 1;
        var natural = (int x) => x * 2L;
        var group = text.Normalize().GetTypeCode;
        Span<byte> buffer = stackalloc byte[4];
        _ = (curried(1)(2), natural(1), group(), buffer[1..].Length, new Func<int, char>(i => text[i])(0), new Lazy<Row>(() => new()).Value);
    }

    async Task Statements(object value, Point point, Size? size, int[] array, Dictionary<string, Point> map, IAsyncEnumerable<byte> stream, ArrayList old, Version version, MatchCollection matches)
    {
        foreach (var item in array) Id(item);
        foreach (var letter in "text") Id(letter);
        foreach (var (key, (x, y)) in map) Id((key, x, y));
        foreach (var tick in new Countdown()) Id(tick);
        foreach (var anything in old) Id(anything);
        foreach (var match in matches) Id(match);
        foreach (var step in 1..3) Id(step);
        await foreach (var part in stream.ConfigureAwait(false)) Id(part);
        _ = (Id(await new Later()), Id(await Task.FromResult(1).ConfigureAwait(false)), Id(await new ValueTask<char>('a')));
        var (major, rest) = version;
        (var left, long right) = (1.0, 2);
        (var (inner, other), var outer) = (point, "");
        _ = (major, rest, left, right, inner, other, outer, map.TryGetValue("", out var stored), stored);
        if (value is Point { X: var px, Next.Y: var ny, Label: { Length: > 0 } label, Depth: { } depth } whole) Id((px, ny, label, depth, whole));
        if (value is Point(var first, var second) and var same) Id((first, second, same));
        if (size is var (width, height) && size is { } present && size is var raw) Id((width, height, present, raw));
        if (array is [var head, .. var tail] list && "ab" is [_, .. var end]) Id((head, tail, list, end));
        if ((point, 1) is ({ Near: [var near] }, var one)) Id((near, one));
        switch (value) { case int number when number > 0: Id(number); break; case string number: Id(number); break; }
        Id(value switch { long shared => shared.ToString(), Guid shared => shared.ToString("N"), _ => "" });
        try { using var reader = new StringReader(""); Id(reader); } catch (IOException error) when (error.HResult > 0) { Id(error); }
        for (var index = 0L; index < 1; index++) Id(index);
        for (var index = 'a'; index < 'b'; index++) Id(index);
        Id(Local(1) + Twice(2.0));
        int Local(int point) => point;
        static T Twice<T>(T value) where T : INumber<T> => Id(value + value * T.One);
    }

    void Queries(List<Point> points, IQueryable<Size> sizes, ArrayList old)
    {
        Id(from p in points where p.X > 0 select p);
        Id(from p in points orderby p.Y descending, p.X select p);
        Id(from p in points from near in p.Near let sum = p.X + near.Y select new { p.Label, sum });
        Id(from p in points group p.Y by p.Label into p select p.Key.Length + p.Sum());
        Id(from p in points join s in sizes on p.X equals s.Width into all from s in all.DefaultIfEmpty() select (p, s.Height));
        Id(from s in sizes join p in points on s.Width equals p.X orderby p.Label select p.Depth);
        Id(from s in sizes group s by s.Width);
        Id(from string text in old select text.Length);
    }

    unsafe void Pointers(int* pointer, Size* size, int[] array)
    {
        var next = pointer + 1;
        var raw = stackalloc long[2];
        fixed (int* first = array) _ = (Id(*next), Id(next - first), Id(raw[0]), size->Width, (&next)[0]->ToString());
    }
}
