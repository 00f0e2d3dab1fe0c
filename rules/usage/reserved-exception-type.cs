using System;
using System.Runtime.InteropServices;

namespace ReservedExceptions;

class StoreException(string message) : Exception(message);

class Store
{
    void Fail(int kind)
    {
        // ruleid: CA2201
        if (kind == 0) throw new Exception("No store.");
        // ruleid: CA2201
        if (kind == 1) throw new System.ApplicationException();
        // ruleid: CA2201
        if (kind == 2) throw new NullReferenceException();
        // ruleid: CA2201
        if (kind == 3) throw new IndexOutOfRangeException();
        // ruleid: CA2201
        if (kind == 4) throw new COMException();
        // ruleid: CA2201
        if (kind == 5) throw new("No store.");
        // ruleid: CA2201
        SystemException kept = new();

        // ok: CA2201
        if (kind == 6) throw new InvalidOperationException("No store.");
        // ok: CA2201
        if (kind == 7) throw new StoreException("No store.");
        // ok: CA2201
        if (kind == 8) throw new ArgumentOutOfRangeException(nameof(kind));
        // ok: CA2201
        if (kind == 9) throw new Own.Exception();
        // ok: CA2201
        if (kind == 10) throw new InsufficientMemoryException();
        // ok: CA2201
        if (kind == 11) throw (Exception)Activator.CreateInstance(typeof(Exception));
        // ok: CA2201
        var errors = new Exception[2];
    }
}

static class Own
{
    public class Exception : InvalidOperationException;
}
