using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Linq;

public class Order
{
    public ICollection<string> Lines { get; } = new List<string>();
}

public class Loops
{
    List<int> items = new();

    public void Changed(List<int> list, Dictionary<int, int> map, HashSet<int> set, Queue<int> queue, Order order)
    {
        foreach (var item in list)
        {
            if (item < 0)
                // ruleid: EXP0300
                list.Remove(item);
        }
        foreach (var item in items)
            // ruleid: EXP0300
            this.items.Add(item);
        foreach (var item in list.Where(each => each > 0))
            // ruleid: EXP0300
            list[0] = item;
        foreach (var key in map.Keys)
            // ruleid: EXP0300
            map.Add(key + 1, 0);
        foreach (var item in set)
            // ruleid: EXP0300
            set.Add(item * 2);
        foreach (var item in queue)
            // ruleid: EXP0300
            queue.Dequeue();
        foreach (var line in order.Lines)
            // ruleid: EXP0300
            order.Lines.Add(line);
    }

    public void AnotherCollection(List<int> list, List<int> other, Order order, Order copy)
    {
        foreach (var item in list.ToList())
            // ok: EXP0300
            list.Remove(item);
        foreach (var item in list.OrderBy(each => each))
            // ok: EXP0300
            list.Remove(item);
        foreach (var item in list)
            // ok: EXP0300
            other.Add(item);
        foreach (var line in order.Lines)
            // ok: EXP0300
            copy.Lines.Add(line);
        foreach (var item in list)
        {
            list = new List<int>(list);
            // ok: EXP0300
            list.Add(item);
        }
    }

    public void Allowed(Dictionary<int, int> map, ConcurrentDictionary<int, int> shared, int[] array, List<Action> later)
    {
        foreach (var key in map.Keys)
        {
            // ok: EXP0300
            map[key] = 0;
            // ok: EXP0300
            map.Remove(key);
        }
        foreach (var pair in shared)
            // ok: EXP0300
            shared.TryAdd(pair.Key + 1, 0);
        foreach (var item in array)
            // ok: EXP0300
            array[0] = item;
        foreach (var item in items)
            // ok: EXP0300
            later.Add(() => items.Remove(item));
    }

    public void MayBeASet(Order order)
    {
        foreach (var line in order.Lines)
            // ok: EXP0300
            order.Lines.Remove(line);
    }

    public void Left(List<int> list)
    {
        while (list.Count > 1)
        {
            foreach (var item in list)
            {
                // ok: EXP0300
                list.Remove(item);
                break;
            }
        }
        foreach (var item in list)
        {
            // ok: EXP0300
            if (list.Remove(-item))
                return;
        }
        var isDone = false;
        foreach (var item in list)
        {
            if (item == 1)
            {
                // ok: EXP0300
                list.Remove(item);
                isDone = true;
            }
            if (isDone)
                break;
        }
        foreach (var item in list)
        {
            switch (item)
            {
                case 1:
                    // ruleid: EXP0300
                    list.Clear();
                    break;
            }
        }
    }
}
