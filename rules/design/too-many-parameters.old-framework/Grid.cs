struct Cursor
{
    public int Position;

    public void Advance() => Position++;
}

class Grid
{
    // ruleid: EXP0900
    int Walk(Cursor cursor, int rows, int columns, int gap, int margin, string @class = null)
    {
        cursor.Advance();
        return cursor.Position + rows * columns + gap + margin + @class.Length;
    }

    int Size() => Walk(new Cursor(), 1, 2, margin: 4, gap: 3);
}
