using System;

namespace ThreadStatics;

class Buffers
{
    // ruleid: CA2259
    [ThreadStatic] byte[] buffer;
    [System.ThreadStaticAttribute]
    // ruleid: CA2259
    int depth;
    // ruleid: CA2259
    [field: ThreadStatic] string Name { get; set; }
    // ok: CA2259
    [field: ThreadStatic] event Action Changed;

    // ok: CA2259
    [ThreadStatic] static byte[] shared;
    // ok: CA2259
    [field: ThreadStatic] static string Current { get; set; }
    // ok: CA2259
    [Own.ThreadStatic] int marked;
    // ok: CA2259
    int plain;
}

// ruleid: CA2259
record Slot([field: ThreadStatic] int Value);

static class Own
{
    public class ThreadStaticAttribute : Attribute;
}
