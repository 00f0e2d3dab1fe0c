using System.Reflection;

class Remote : MarshalByRefObject { }

class Locks
{
    readonly object gate = new();
    readonly Lock modern = new();
    readonly List<int> items = [];

    void Shared(string name, byte[] bytes, Thread thread, MethodInfo method, Remote remote, Stream stream)
    {
        // ruleid: CA2002
        lock (this) { }
        // ruleid: CA2002
        lock (name) { }
        // ruleid: CA2002
        lock (typeof(Locks)) { }
        // ruleid: CA2002
        lock (bytes) { }
        // ruleid: CA2002
        lock (thread) { }
        // ruleid: CA2002
        lock (method) { }
        // ruleid: CA2002
        lock (remote) { }
        // ruleid: CA2002
        lock (stream) { }
        // ruleid: CA2002
        Monitor.Enter(this);
        Monitor.TryEnter(
            // ruleid: CA2002
            (object)name, 100);
    }

    void Private(string name, string[] names, DayOfWeek[] days, Exception error, Locks other)
    {
        // ok: CA2002
        lock (gate) { }
        // ok: CA2002
        lock (modern) { }
        // ok: CA2002
        lock (this.items) { }
        // ok: CA2002
        lock (names) { }
        // ok: CA2002
        lock (days) { }
        // ok: CA2002
        lock (error) { }
        // ok: CA2002
        lock (other) { }
        // ok: CA2002
        Monitor.Enter(gate);
        // ok: CA2002
        Monitor.Exit(name);
        // ok: CA2002
        Enter(this);
    }

    static void Enter(object room) { }
}
