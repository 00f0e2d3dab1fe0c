using System;
using System.Collections.Generic;

class Search
{
    void Find(string text, string word, Dictionary<string, int> counts, object other)
    {
        // ruleid: CA1862
        _ = !(text.IndexOf(word, StringComparison.OrdinalIgnoreCase) >= 0);
        // ruleid: CA1862 -- differs: a char counts too
        _ = text.IndexOf("X", StringComparison.OrdinalIgnoreCase);
        // ok: CA1862
        _ = counts.ContainsKey(word.ToLower());
        // ok: CA1862
        _ = counts[word.ToLower()] == 0;
        // ok: CA1862
        _ = text.ToLower().Length == 0;
        // ok: CA1862
        _ = text.ToLower().Trim() == word;
        // ok: CA1862
        _ = text.Replace(word.ToLower(), "");
        // ok: CA1862
        _ = (object)text.ToLower() == other;
        // ok: CA1862
        _ = Equals(text.ToLower(), other);
        // ok: CA1862
        _ = text.ToLower() is "yes";
        // ok: CA1862
        _ = text.ToLower() ?? word;
        // ok: CA1862
        _ = char.ToUpperInvariant(text[0]).Equals('A');
    }
}
