#!/usr/bin/env dotnet
#:package Humanizer@2.14.1
#nullable enable
extern alias Other;
global using static System.Math;
using System;
using Pair = (int Left, int Right);
using unsafe Cursor = byte*;

[assembly: System.Reflection.AssemblyTitle("Tour")]

var greeting = $$"""
    { "name": "{{args[0]}}", "quote": "" }
    """;
await using var stream = System.IO.File.OpenRead(@"C:\a ""b"".txt");
Console.WriteLine($"{greeting,-10:N2} {(args.Length > 0 ? "some" : "none")} {{ }} {$@"{1}\"}");
Console.WriteLine($"{DateTime.Now::MM/dd} {(global::System.Math.PI):F1}");
static int Twice(int value) => value << 1 >> 1 >>> 0;

namespace Tour.Of.Language
{
    public delegate ref readonly T Picker<in TKey, T>(TKey key, params ReadOnlySpan<T> values) where T : allows ref struct;

    [Flags]
    public enum Access : byte { None = 0, Read = 0b_0001, Write = 0x2, All = Read | Write, }

    public record Person(string Name, int Age = 3) : Entity(Name), IComparable<Person>;

    public readonly record struct Point(double X, double Y);

    file sealed class Service(ILog log) : Base(log)
    {
        private const string Text = "a" + "b", More = "\e\u0041\x41";
        private readonly Dictionary<string, List<int?[]>> map = new() { ["a"] = [[1, null]], ["b"] = [.. Others] };
        public required string Name { get; init => field = value ?? throw new ArgumentNullException(); } = "";
        public int this[int row, Index column] { get => cells[row][column]; private set { cells[row][column] = value; } }
        public event EventHandler? Changed, Closed;
        event Action IWatcher.Tick { add { } remove { } }
        public static Service operator +(Service a, Service b) => a;
        public static Service operator checked -(Service a) => a;
        public void operator +=(int step) { count += step; }
        public static explicit operator int(Service service) => 1;
        public partial Service(int size);
        ~Service() { }

        async Task<int> Names(int async, string record, object value, int from, int var, int when, int required)
        {
            var scoped = async + from * var - when;
            int file = required, with = 2, and = 3, global = 4, nameof = 5;
            await foreach (var (key, item) in Read().WithCancellation(default)) yield(key);
            return await Task.FromResult(scoped + file + with + and + global + nameof);
        }

        object Patterns(object input, int[] numbers) => input switch
        {
            null or "" => 0,
            int and > 0 and <= 10 when numbers is [1, .., var last] => last,
            Person { Name.Length: > 3, Age: not 0 } person => person with { Age = 1 },
            (var x, _) => x,
            _ => input is string text && text.Length > 0 || input is not null ? numbers[^1..] : default,
        };

        IEnumerable<object> Queries() =>
            from a in As
            join b in Bs on a.Id equals b.Id into group1
            let total = group1.Sum(static x => x.Price)
            where total > 0
            orderby total descending, a.Name
            group new { a.Name, Total = total } by a.Kind into kinds
            select kinds.First();

        unsafe void Statements(scoped ref int count, ref readonly Point point, out int result)
        {
            Span<byte> bytes = stackalloc byte[16];
            fixed (byte* start = bytes, end = &bytes[15]) { *start++ = (byte)sizeof(long); }
            delegate* unmanaged[Cdecl]<int, void> callback = null;
            ref var alias = ref count;
            (int first, var second) = (1, "two"u8.Length);
            customer?.Order = orders?[0]?.Next!;
            var typed = [Obsolete] static int (ref int x, int y = 2) => x;
            Parser parser = (text, out parsed) => int.TryParse(text, out parsed);
            again:
            for (int i = 0, j = 1; i < j; i++, j--) if (i > 1) continue; else break;
            do { count--; } while (count > 0);
            do count++; while (count < 0);
            switch (count) { case 1: case > 2 when first > 0: goto default; default: goto again; }
            try { checked { count *= 2; } } catch (IOException e) when (e.HResult < 0) { throw; } finally { }
            lock (this) using (var a = Open()) using (b) unchecked { result = typeof(List<>).Name.Length; }
            T Local<T>(T item) where T : class?, new() => item;
            Run(delegate (int n) { return n; }, name: nameof(List<>), 1.5e-3f + .5m + 10UL + '\'');
        }
    }

    public interface IShape<TSelf> where TSelf : IShape<TSelf>
    {
        static abstract TSelf Empty { get; }
        double Area() { return 0; }
    }

    public static class Extensions
    {
        extension<T>(IEnumerable<T> source) where T : notnull
        {
            public bool IsEmpty => !source.Any();
            public static IEnumerable<T> None() { yield break; }
        }

        public static int Size(this string text) => global::System.Math.Max(text.Length, 0);
    }
}
