using System.Collections;

interface IPet { }
class Animal { }
class Dog : Animal, IPet { }
class Plant { }
sealed class Rock { }
enum Size { Small }
enum Distance : long { Far }

class Casts
{
    void Impossible<TAnimal>(List<int> numbers, string[] names, List<Animal> animals, List<IPet> pets, Size[] sizes, List<TAnimal> herd)
        where TAnimal : Animal
    {
        // ruleid: CA2021
        _ = numbers.Cast<long>();
        // ruleid: CA2021
        _ = numbers.Cast<uint>();
        // ruleid: CA2021
        _ = numbers.OfType<string>();
        // ruleid: CA2021
        _ = numbers.Cast<Distance>();
        // ruleid: CA2021
        _ = names.Cast<int?>();
        // ruleid: CA2021
        _ = names.OfType<IPet>();
        // ruleid: CA2021
        _ = animals.OfType<Plant>();
        // ruleid: CA2021
        _ = pets.Cast<Rock>();
        // ruleid: CA2021
        _ = sizes.Cast<long>();
        // ruleid: CA2021
        _ = herd.Cast<Plant>();
        // ruleid: CA2021
        _ = new List<int[]>().Cast<long[]>();
        // ruleid: CA2021
        _ = new Dictionary<int, int>().Cast<DictionaryEntry>();
        // ruleid: CA2021
        _ = Enumerable.Cast<string>((IEnumerable)numbers);
        // ruleid: CA2021
        _ = from long number in numbers select number;
    }

    void Possible<T>(int[] numbers, int?[] optional, List<Animal> animals, List<IPet> pets, Size[] sizes, List<T> any, IEnumerable untyped)
    {
        // ok: CA2021
        _ = numbers.Cast<object>();
        // ok: CA2021
        _ = numbers.Cast<int?>();
        // ok: CA2021
        _ = numbers.Cast<IComparable>();
        // ok: CA2021
        _ = numbers.Cast<Size>();
        // ok: CA2021
        _ = numbers.Cast<T>();
        // ok: CA2021
        _ = optional.OfType<int>();
        // ok: CA2021
        _ = sizes.Cast<int>();
        // ok: CA2021
        _ = sizes.Cast<Enum>();
        // ok: CA2021
        _ = animals.Cast<Dog>();
        // ok: CA2021
        _ = animals.OfType<IPet>();
        // ok: CA2021
        _ = pets.OfType<Plant>();
        // ok: CA2021
        _ = any.Cast<string>();
        // ok: CA2021
        _ = untyped.Cast<string>();
        // ok: CA2021
        _ = new List<string[]>().Cast<object[]>();
        // ok: CA2021
        _ = numbers.AsQueryable().Cast<long>();
        // ok: CA2021
        _ = from Dog dog in animals select dog;
        // ok: CA2021 -- differs: every enum is comparable
        _ = sizes.Cast<IComparable>();
        // ok: CA2021 -- differs: the runtime takes an array of int for one of uint
        _ = numbers.Cast<uint>();
    }
}
