using System.Collections.Generic;

namespace SelfAssignments;

class Person
{
    int age;
    public string Name { get; set; }
    public int Height { get; set; }
    public Person Parent { get; set; }
    public static int Count { get; set; }

    public Person(string name, int age, long height)
    {
        // ruleid: CA2245
        Name = name;
        // ruleid: CA2245
        this.Height = Height;
        // ok: CA2245
        Person.Count = Count;

        // ok: CA2245
        Name = name;
        // ok: CA2245
        this.age = age;
        // ok: CA2245
        Height += Height;
    }

    Person Copy(Person other, List<int> list, int index)
    {
        // ok: CA2245
        other.Name = other.Name;
        // ok: CA2245
        list[index] = list[index];
        // ok: CA2245
        list[0] = list[0];
        // ok: CA2245
        Parent.Name = Parent.Name;

        // ok: CA2245
        Name = other.Name;
        // ok: CA2245
        Parent.Name = Name;
        // ok: CA2245
        list[0] = list[1];
        // ok: CA2245
        list[index++] = list[index++];
        // ok: CA2245
        Next().Name = Next().Name;
        // ok: CA2245
        return new Person("", 0, 0) { Name = Name };
    }

    Person Next() => Parent;
}

record Point(int X)
{
    // ok: CA2245
    public int X { get; init; } = X;
    // ok: CA2245
    Point Copy(Point other) => other with { X = X };
}
