class PerThread
{
    [ThreadStatic]
    // ruleid: CA2019
    static List<int> seen = new();
    [ThreadStatic]
    // ruleid: CA2019
    static int depth = 0, limit = 10;
    [System.ThreadStaticAttribute]
    // ruleid: CA2019
    static string name = null;
    [ThreadStatic]
    // ruleid: CA2019
    static int? last = 0;
    [ThreadStatic]
    // ruleid: CA2019
    static object boxed = false;
    [field: ThreadStatic]
    // ruleid: CA2019 -- differs: the property's field is set on one thread too
    static int Retries { get; set; } = 3;

    [ThreadStatic]
    // ok: CA2019
    static List<int> onDemand;
    // ok: CA2019
    static List<int> shared = new();
    // ok: CA2019
    static readonly ThreadLocal<int> local = new(() => 10);
    [ThreadStatic]
    // ok: CA2019
    int ofInstance = 1;
    [Obsolete]
    // ok: CA2019
    static int old = 1;
    [field: ThreadStatic]
    // ok: CA2019
    static int Count { get; set; }

    // ok: CA2019
    static List<int> OnDemand => onDemand ??= new();
}
