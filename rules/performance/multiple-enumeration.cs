using System.Collections.Generic;
using System.Linq;

public class Sequences
{
    IEnumerable<int> stored = [];

    public void Twice(IEnumerable<int> numbers)
    {
        // ruleid: CA1851
        if (!numbers.Any())
            return;
        // ruleid: CA1851
        foreach (var number in numbers.Where(each => each > 0))
        {
        }
    }

    public void InALoop(IEnumerable<int> allowed, int[] numbers)
    {
        foreach (var number in numbers)
            // ruleid: CA1851
            _ = allowed.Contains(number);
    }

    public void Query(int[] numbers)
    {
        var positive = numbers.Where(each => each > 0);
        // ruleid: CA1851
        _ = positive.Count();
        // ruleid: CA1851
        _ = new List<int>(positive);
    }

    public void ThroughAnotherQuery(IEnumerable<int> numbers)
    {
        // ruleid: CA1851
        var positive = numbers.Where(each => each > 0);
        _ = positive.Count();
        // ruleid: CA1851
        _ = numbers.Count();
    }

    public int OnOtherPaths(IEnumerable<int> numbers, bool isSum)
    {
        if (isSum)
            // ok: CA1851
            return numbers.Sum();
        // ok: CA1851
        return numbers.Count();
    }

    public void Kept(IEnumerable<int> numbers, List<int> list)
    {
        // ok: CA1851
        numbers = numbers.ToList();
        // ok: CA1851
        _ = numbers.Count() + numbers.Sum();
        IEnumerable<int> view = list;
        // ok: CA1851
        _ = view.Count() + view.Sum();
        // ok: CA1851
        _ = list.First() + list.Last();
    }

    public void MadeAnew(int[] numbers)
    {
        foreach (var number in numbers)
        {
            var larger = numbers.Where(each => each > number);
            // ok: CA1851
            _ = larger.Count();
        }
    }

    public int UntilFound(IEnumerable<int> numbers, System.Func<int, bool>[] tests)
    {
        foreach (var test in tests)
        {
            // ruleid: CA1851 -- differs: a loop with an early return
            var found = numbers.FirstOrDefault(test);
            if (found != 0)
                return found;
        }
        return 0;
    }

    public void FromADelegate(System.Func<IEnumerable<int>> load)
    {
        var numbers = load();
        // ok: CA1851
        _ = numbers.Count() + numbers.Sum();
    }

    public void QuerySyntax(int[] numbers)
    {
        var even = from number in numbers where number % 2 == 0 select number;
        var odd = from number in numbers where number % 2 != 0 select number;
        // ruleid: CA1851
        _ = even.Count() + even.Sum();
        // ok: CA1851
        _ = odd.Count();
    }

    public void NotEnumerated(IEnumerable<int> numbers)
    {
        // ok: CA1851
        stored = numbers.Select(each => each * 2);
        // ok: CA1851
        _ = numbers.Count();
    }
}

public class Totals
{
    public int Of(IEnumerable<int> numbers)
    {
        // ruleid: CA1851 -- differs: a call after ?.
        if (numbers?.Any() != true)
            return 0;
        // ruleid: CA1851 -- differs: a call after ?.
        return numbers.Sum();
    }

    // ok: CA1851
    public int Once(IEnumerable<int> numbers) => numbers?.Sum() ?? 0;
}
