static class Messages
{
    public const string Moved = "{0} moved to {1}";
}
