// The source of Sample.dll, which lets the metadata reader be tested without the SDK.
// After a change, run `UPDATE=1 npm run test:roslyn -- metadata` to compile it again.
public class Global { }

namespace Sample.Shapes
{
    public interface IShape<out T> where T : class { T Value { get; } }
    interface IHidden { }
    class Hidden { }

    public enum Corner : long { None, Far = long.MaxValue }
    public delegate int Measure<in T>(T shape);
    public readonly ref struct Window { }
    public record Point(int X, int Y);

    [AttributeUsage(AttributeTargets.All)]
    public sealed class NoteAttribute(string text, Corner corner, params int[] codes) : Attribute
    {
        public Type Kind { get; set; }
    }

    public abstract class Shape<T> : IShape<string>, IHidden where T : struct, IComparable<T>
    {
        public const string Name = "fo\u00e9\ud83d";
        public const decimal Ratio = -1.25m;
        public const ulong Largest = ulong.MaxValue;
        protected static readonly int[,][] Grid;
        public event Action<T> Moved;

        public string Value { get; protected init; }
        public required int Size { get; set; }
        public int Area { get; private set; }
        public T this[int index, string key = null] => default;

        [Note("wide", Corner.Far, 1, 2, Kind = typeof(string))]
        public abstract (int Width, (string, bool IsOpen) Edge) Bounds(ref int a, out T b, in double c, params ReadOnlySpan<T> rest);
        public virtual Dictionary<string, dynamic> Tags<TKey>(TKey key) where TKey : new() => null;
        public unsafe TRaw* Address<TRaw>(delegate*<int, void> callback) where TRaw : unmanaged => null;
        public static Shape<T> operator +(Shape<T> a, Shape<T> b) => a;
        internal void Internal() { }
        private protected void PrivateProtected() { }

        public class Part<TPart> : List<(T Whole, TPart Part)> { }
        private class Secret { }
    }

    public static class Extensions
    {
        public static int Twice(this int number) => number * 2;
        public static int Plain(int number) => number;

        extension<T>(List<T> list)
        {
            public bool IsBlank => list.Count == 0;
            public T Middle() => list[list.Count / 2];
        }
    }
}
