using System.Collections.Generic;

namespace DuplicateIndexes;

enum Level { Low, High, Top = High }

class Grid
{
    public int this[int row, int column = 0] { set { } }
    public List<int> this[string name] => [];
    public Dictionary<object, int> Cells { get; } = [];
}

class Tables
{
    const string Home = "home";

    object Build(string key) => new object[]
    {
        new Dictionary<string, int>
        {
            // ruleid: CA2244
            ["away"] = 2,
            [Home] = 3,
            // ok: CA2244
            ["Away"] = 4,
            // ok: CA2244
            [key] = 5,
            [key] = 6,
        },
        // ruleid: CA2244
        new Dictionary<Level, int> { [Level.Top] = 2 },
        new Grid
        {
            // ruleid: CA2244
            // ok: CA2244
            [2, 1] = 2,
            [column: 2, row: 1] = 3,
            // ok: CA2244
            ["list"] = { 1 },
            ["list"] = { 2 },
            Cells =
            {
                // ok: CA2244
                [1] = 1,
                [1L] = 2,
                ['a'] = 3,
                // ruleid: CA2244 -- differs: the initializer of a member is checked too
                ["a"] = 5,
            },
        },
    };
}
