class Addresses
{
    // ok: CA1847 -- differs: one of the project's frameworks lacks the overload
    bool IsAddress(string text) => text.Contains("@");
}
