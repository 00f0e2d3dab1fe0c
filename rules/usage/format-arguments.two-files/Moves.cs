class Moves
{
    // ruleid: CA2241
    string Wrong(string name) => string.Format(Messages.Moved, name);

    // ok: CA2241
    string Right(string name, string place) => string.Format(Messages.Moved, name, place);
}
