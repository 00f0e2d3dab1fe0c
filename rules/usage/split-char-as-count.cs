using System;

class Words
{
    void Split(string line, char second, int most)
    {
        // ruleid: CSG0201
        _ = line.Split(' ', '\t', StringSplitOptions.RemoveEmptyEntries);
        // ruleid: CSG0201
        _ = line?.Split(',', second, StringSplitOptions.TrimEntries);
        // ruleid: CSG0201
        _ = line.Split(", ", ';');
        // ruleid: CSG0201
        _ = line.Split(new[] { ',' }, ';');
        // ok: CSG0201
        _ = line.Split(' ', '\t');
        // ok: CSG0201
        _ = line.Split(' ', '\t', ',');
        // ok: CSG0201
        _ = line.Split(' ', 2, StringSplitOptions.RemoveEmptyEntries);
        // ok: CSG0201
        _ = line.Split(' ', most);
        // ok: CSG0201
        _ = line.Split(' ', (int)second, StringSplitOptions.None);
        // ok: CSG0201
        _ = line.Split(new[] { ' ', '\t' }, StringSplitOptions.RemoveEmptyEntries);
    }
}
