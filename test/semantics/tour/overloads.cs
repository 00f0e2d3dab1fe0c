// Each overload returns a type of its own, so that the wrong choice shows as a wrong type.
using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using System.Text;

namespace Tour.Overloads;

struct A; struct B; struct C; struct D;
enum Colour : byte { Red, Green }
class Metres { public static implicit operator Metres(double value) => new(); public static implicit operator string(Metres value) => ""; }

class Base
{
    public A Hidden(int value) => default;
    public virtual A Overridden(int value) => default;
    public virtual Base Covariant() => this;
    protected virtual A Guarded() => default;
    public int Shadowed => 0;
    void Use(Derived derived) => derived.Guarded();
}

class Derived : Base
{
    public B Hidden(double value) => default;
    public override A Overridden(int value) => default;
    public B Overridden(object value) => default;
    public override Derived Covariant() => this;
    protected override A Guarded() => default;
    public new string Shadowed => "";
    private C Secret(int value) => default;
    public D Secret(long value) => default;
    void Use() { _ = Secret(1); _ = base.Hidden(1); _ = base.Shadowed; _ = base.Covariant(); }
}

static class Calls
{
    static A Number(int value) => default;
    static B Number(long value) => default;
    static C Number(double value) => default;
    static D Number(object value) => default;
    static A Small(byte value) => default;
    static B Small(ulong value) => default;
    static C Small(Colour value) => default;
    static A Signed(int? value) => default;
    static B Signed(uint? value) => default;
    static A Many(int first) => default;
    static B Many(int first, int second = 0) => default;
    static C Many(params int[] all) => default;
    static D Many(string name, int first = 0, bool flag = false) => default;
    static A Spans(params int[] all) => default;
    static B Spans(params ReadOnlySpan<int> all) => default;
    static C Spans(params IEnumerable<int> all) => default;
    static A Pass(int value) => default;
    static B Pass(in int value) => default;
    static A Out(out int value) { value = 0; return default; }
    static B Out(out string value, int other = 0) { value = ""; return default; }
    static A Generic<T>(T value) => default;
    static B Generic<T>(List<T> value) => default;
    static C Generic(string value) => default;
    static A Constrained<T>(T value, int other = 0) where T : struct => default;
    static B Constrained<T>(T value, string other = "") where T : class => default;
    static A Run(Action action) => default;
    static B Run<T>(Func<T> function) => default;
    static C Run(Func<Task> function) => default;
    static D Run<T>(Func<Task<T>> function) => default;
    static A Result(Func<int, int> function) => default;
    static B Result(Func<int, double> function) => default;
    static C Result(Func<int, string> function) => default;
    static A Any(Delegate function) => default;
    static B Any(string text) => default;
    static A Text(string text) => default;
    static B Text(FormattableString text) => default;
    static A Items(List<int> items) => default;
    static B Items(IEnumerable<int> items) => default;
    static C Items(List<string> items) => default;
    static A View(ReadOnlySpan<int> items) => default;
    static B View(Span<int> items) => default;
    static C View(IEnumerable<int> items) => default;
    static A Length(Metres value) => default;
    static B Length(bool value) => default;
    [OverloadResolutionPriority(1)] static A Preferred(object value) => default;
    static B Preferred(string value) => default;
    static A Pair((int, string) pair) => default;
    static B Pair((long, object) pair) => default;
    static A Null(string value) => default;
    static B Null(object value) => default;
    static C Null(int value) => default;
    static int Parse(string text) => 0;

    static async Task Use(Derived derived, short small, uint unsigned, int[] array, List<int> list, StringBuilder builder, bool flag, dynamic late)
    {
        _ = (Number(1), Number(1L), Number(1f), Number('a'), Number(small), Number(unsigned), Number(1m), Number(null), Number(flag ? 1 : 2L));
        _ = (Small(1), Small(300), Small(1L), Small(Colour.Red), Signed((byte)1), Signed(1u));
        _ = (Many(1), Many(1, 2), Many(), Many(1, 2, 3), Many(array), Many(second: 1, first: 2), Many("", flag: true));
        _ = (Spans(1, 2), Spans(array), Spans(list), Spans(), Spans([1]));
        var number = 1;
        _ = (Pass(number), Pass(in number), Out(out int _), Out(out string _), Out(out var found, 1), found);
        _ = (Generic(1), Generic(list), Generic(""), Generic<string>(""), Constrained(1), Constrained(""));
        _ = (Run(() => { }), Run(() => 1), Run(async () => await Task.Yield()), Run(async () => 1), Run(() => Task.Delay(1)), Run(() => Console.Beep()));
        _ = (Run(Console.Beep), Run(Console.ReadLine), Run(delegate { return 1; }), Run(() => Task.FromResult(1)), Run(() => throw new Exception()));
        _ = (Result(x => x), Result(x => x * 1.0), Result(x => x.ToString()), Result(x => (byte)x), Result(x => null), Result(Math.Abs));
        _ = (Any(() => 1), Any((int x) => x), Any(Parse), Text($"{number}"), Text(""));
        _ = (Items([1, 2]), Items(["a"]), Items([.. list]), Items(list), Items(array), View(array), View([1]), View(list), View(array.AsSpan()));
        _ = (Length(1), Length(true), Text(new Metres()), Preferred(""), Pair((1, "")), Pair((1, null)), Pair((1L, "")), Null(null), Null(default(int)));
        _ = (derived.Hidden(1), derived.Overridden(1), derived.Covariant(), derived.Shadowed, derived.Secret(1), Number(late), late.Any.Thing(1)[2]);
        _ = (builder.Append('a'), builder.Append($"{number}"), builder.Append($"plain"), builder.Append(null, $"{number}"), builder.Append(small));
        _ = (string.Join(",", list), string.Join(",", array), string.Join(",", "a", "b"), string.Join(',', 1, 2), string.Format("{0}", 1), "a,b".Split(',', ';'));
        _ = (array.Contains(1), array.Reverse(), list.Count(), list.Count, list.Max(), list.Sum(x => x * 1m), list.Select(char.ConvertFromUtf32), Math.Max(1, 2L));
        _ = (array.Where(array.Contains), new[] { "" }.Select(Parse), list.Select((x, i) => (x, i)).First().i, list.Aggregate(0L, (sum, x) => sum + x));
        _ = (list.AsQueryable().Where(x => x > 0), list.GroupBy(x => x % 2, (key, all) => new { key, Count = all.Count() }).First().Count);
        _ = (list.SelectMany(x => array, (x, y) => x + y * 0.5), list.ToDictionary(x => $"{x}").GetValueOrDefault(""), list.Zip(array).First().Second);
        _ = (await Task.WhenAll(Task.FromResult(1), Task.FromResult(2)), await Task.Run(async () => await Task.FromResult("")), await Task.WhenAny(Task.Delay(1)));
        Expression<Func<string, int>> tree = text => text.Length;
        _ = (tree.Compile()(""), KeyValuePair.Create(1, list), Comparer<int>.Create((a, b) => a - b), Enum.Parse<Colour>(""), Colour.Red.HasFlag(Colour.Green));
    }
}

class Line { public string Product = ""; }
class Order { public List<Line> Lines = []; public Line First = new(); }
interface IIncluded<out T>;

static class Includes
{
    static IIncluded<TNext> Then<T, TNext>(this IIncluded<IEnumerable<T>> source, Expression<Func<T, TNext>> next) => null;
    static IIncluded<TNext> Then<T, TNext>(this IIncluded<T> source, Expression<Func<T, TNext>> next) => null;

    static void Use(IIncluded<List<Order>> orders)
    {
        _ = (orders.Then(order => order.Lines).Then(line => line.Product), orders.Then(all => all.Capacity));
        _ = (orders.Then(order => order.First).Then(line => line.Product), orders.Then(order => order.Lines.Where(line => line.Product != "")));
    }
}
