class Numbers
{
    // ruleid: CA1846
    bool Read(string line, out int number) => int.TryParse(line.Substring(1), out number);

    // ok: CA1846 -- differs: the overload came with .NET 7
    int Read(string line, System.IFormatProvider provider) => int.Parse(line.Substring(1), provider);

    // ok: CA1846 -- differs: the overload came with .NET 10
    void Show(string line) => System.Console.WriteLine(line.Substring(1));
}
