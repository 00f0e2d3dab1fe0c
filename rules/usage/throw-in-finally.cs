using System;

namespace FinallyThrows;

class Job
{
    void Run(bool isOpen, string name)
    {
        try
        {
            // ok: CA2219
            if (isOpen) throw new InvalidOperationException();
        }
        // ok: CA2219
        catch (FormatException) { throw; }
        finally
        {
            // ruleid: CA2219
            if (!isOpen) throw new InvalidOperationException();
            // ruleid: CA2219
            name = name ?? throw new InvalidOperationException();

            try { Close(); }
            // ruleid: CA2219
            catch (FormatException) { throw; }
            // ruleid: CA2219
            finally { if (isOpen) throw new InvalidOperationException(); }

            // ok: CA2219 -- differs: the lambda runs elsewhere
            Action later = () => throw new InvalidOperationException();
            // ok: CA2219 -- differs: it is caught inside the block
            try { throw new FormatException(); }
            catch (FormatException) { }
        }
        // ok: CA2219
        throw new InvalidOperationException();
    }

    void Close() { }
}
