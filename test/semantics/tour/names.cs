using System.Diagnostics.CodeAnalysis;
using Pairs = System.Collections.Generic.List<(int Key, string Value)>;
using Number = double;
using Text = System.Text;
using static System.Math;

namespace Tour.Names
{
    enum Shade { Dark }
    class Timer { public Guid Id; }
    interface INamed { string Name { get; } static abstract int Rank { get; } char Initial() => Name[0]; }
    interface ISized : INamed { new int Name { get; } long Size(); }

    class Outer<T>
    {
        public static T Shared;
        public class Inner<U> { public (T, U) Both; public Outer<U>.Inner<T> Swapped; }
        public enum Kind { Only }
        protected delegate T Maker(int seed);
    }

    partial class Heir(string name, int count) : Outer<byte>
    {
        private readonly long count = count + 1;
        private int value;
        Shade Shade { get; } = Shade.Dark;
        Inner<string> inner = new();
        event EventHandler<Uri> Changed;
        string Title { get => field ?? name; set => field = value.Trim(); }
        int this[string key] { get => key.Length + value; set => Console.Write(value); }
        partial void Saved(int times);

        void Use(Maker make, Pairs pairs, Number number, Timer timer, ISized sized)
        {
            _ = (name, count, Shade.ToString(), Shade.Dark, inner.Both.Item1, inner.Swapped.Both, Shared, Kind.Only, make(1), Outer<char>.Shared, Elsewhere);
            _ = (pairs[0].Value, number, Text.Encoding.UTF8, Sqrt(PI), timer.Id, global::System.String.Empty, Names.Shade.Dark, int.MaxValue, nint.Zero);
            _ = (sized.Name, sized.Size(), sized.Initial(), sized.ToString(), this[""], new Text.StringBuilder());
            Changed += (sender, uri) => Console.Write(uri.Host + sender);
            Changed?.Invoke(this, null);
            { var name = 1.0; _ = name; }
            Saved(1);
        }

        static TItem Constrained<TItem, TList>(TList list) where TList : IList<TItem>, INamed where TItem : Timer, new()
        {
            _ = (list[0].Id, list.Count, list.Name, TList.Rank, list.First(), new TItem(), list.GetHashCode());
            return list[0];
        }
    }

    partial class Heir { Version Elsewhere => new(); partial void Saved(int times) => Console.Write(times); }

    abstract class Visitor { public abstract int Visit<T>(T item) where T : Timer; }
    class Counter : Visitor { public override int Visit<TOther>(TOther item) => item.Id.GetHashCode(); }

    record Person(string Name, int Age) { public string Upper { get; } = Name.ToUpper(); int Next => Age + 1; }
    record Pupil(string Name, int Year) : Person(Name.Trim(), Year + 5)
    {
        [SuppressMessage("Tour", nameof(Year), Justification = Reason)] bool Same(Pupil other) => Equals(other) && other == this && other.Age > Year;
        const string Reason = "";
    }

    static class Extensions
    {
        public static int Near(this string text) => 0;
        public static Guid Far(this string text) => default;
        extension<T>(IEnumerable<T> source)
        {
            public bool IsEmpty => !source.Any();
            public T Second() => source.ElementAt(1);
            public List<U> Map<U>(Func<T, U> map) => source.Select(map).ToList();
            public static T[] Nothing => [];
        }
        extension(string) { public static Uri Home() => null; }
        extension(Timer timer)
        {
            public static Shade operator +(Timer left, Timer right) => default;
            public Guid Key { get => timer.Id; set => timer.Id = value; }
        }
    }

    namespace Deeper
    {
        using Timer = System.Threading.Timer;
        static class Closer { public static long Near(this object value) => 0; }
        class User
        {
            void Use(List<char> letters, Timer timer, Names.Timer own)
            {
                var sum = own + own;
                _ = ("".Near(), "".Far(), Extensions.Near(""), letters.IsEmpty, letters.Second(), letters.Map(c => c + 1), List<int>.Nothing, string.Home(), timer, own.Key, sum);
                _ = Extensions.Second(letters);
            }
        }
    }
}
