struct Cursor
{
    public int Position;

    public void Advance() => Position++;
}

class Grid
{
    // ruleid: EXP0900
    int Walk(WalkParameters parameters)
    {
        Cursor cursor = parameters.Cursor;
        cursor.Advance();
        return cursor.Position + parameters.Rows * parameters.Columns + parameters.Gap + parameters.Margin + parameters.Class.Length;
    }

    int Size() => Walk(new WalkParameters(new Cursor(), 1, 2, margin: 4, gap: 3));
}

internal sealed class WalkParameters
{
    public WalkParameters(
        Cursor cursor,
        int rows,
        int columns,
        int gap,
        int margin,
        string @class = null)
    {
        Cursor = cursor;
        Rows = rows;
        Columns = columns;
        Gap = gap;
        Margin = margin;
        Class = @class;
    }

    public Cursor Cursor { get; }

    public int Rows { get; }

    public int Columns { get; }

    public int Gap { get; }

    public int Margin { get; }

    public string Class { get; }
}
