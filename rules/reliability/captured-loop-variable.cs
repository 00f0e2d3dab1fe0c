using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;

public class Loops
{
    event Action Clicked;

    public IEnumerable<int> Later(List<Action> jobs, Task[] tasks, IEnumerable<int> query)
    {
        for (int i = 0; i < 3; i++)
        {
            // ruleid: EXP0400
            jobs.Add(() => Console.WriteLine(i));
            // ruleid: EXP0400
            tasks[i] = Task.Run(() => Console.WriteLine(i));
            // ruleid: EXP0400
            Task.Run(() => Console.WriteLine(i));
            // ruleid: EXP0400
            new Thread(() => Console.WriteLine(i)).Start();
            // ruleid: EXP0400
            Clicked += delegate { Console.WriteLine(i); };
            // ruleid: EXP0400
            query = query.Where(number => number != i);
            // ruleid: EXP0400
            Action job = () => Console.WriteLine(i);
            jobs.Add(job);
        }
        return query;
    }

    public async Task InTheSameRound(List<int> numbers, List<int> results, List<Action> jobs)
    {
        Action step;
        for (int i = 0; i < 3; i++)
        {
            int copy = i;
            // ok: EXP0400
            jobs.Add(() => Console.WriteLine(copy));
            // ok: EXP0400
            results.Add(numbers.Count(number => number > i));
            // ok: EXP0400
            results.AddRange(numbers.Where(number => number > i));
            // ok: EXP0400
            numbers = numbers.Where(number => number != i).ToList();
            // ok: EXP0400
            numbers.ForEach(number => Console.WriteLine(number + i));
            // ok: EXP0400
            await Task.Run(() => Console.WriteLine(i));
            // ok: EXP0400
            var task = Task.Run(() => Console.WriteLine(i));
            await task;
            // ok: EXP0400
            var larger = numbers.Where(number => number > i);
            Console.WriteLine(larger.Count());
            // ok: EXP0400
            step = () => Console.WriteLine(i);
            step();
        }
    }

    public async Task Waited(List<int> numbers)
    {
        for (int round = 0; round < 3; round++)
        {
            var tasks = new List<Task>();
            foreach (var number in numbers)
                // ok: EXP0400
                tasks.Add(Task.Run(() => Console.WriteLine(round + number)));
            await Task.WhenAll(tasks);
        }
    }

    public void LastRound(List<Action> jobs, int[] numbers)
    {
        for (int i = 0; i < numbers.Length; i++)
        {
            if (numbers[i] > 0)
            {
                // ok: EXP0400
                jobs.Add(() => Console.WriteLine(i));
                break;
            }
        }
    }
}
