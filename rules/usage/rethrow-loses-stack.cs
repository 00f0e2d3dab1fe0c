using System;
using System.IO;

namespace Rethrows;

class Loader
{
    void Plain()
    {
        try { Load(); }
        catch (IOException error)
        {
            // ruleid: CA2200
            throw error;
        }
        catch (Exception error) when (error.InnerException != null)
        {
            Console.WriteLine(error);
            // ruleid: CA2200
            throw (error);
        }
    }

    string InExpression(string fallback)
    {
        try { return Load(); }
        // ruleid: CA2200
        catch (Exception error) { return fallback ?? throw error; }
    }

    void Nested()
    {
        try { Load(); }
        catch (IOException first)
        {
            try { Load(); }
            // ok: CA2200
            catch (FormatException) { throw first; }
            // ruleid: CA2200
            finally { if (first.HResult == 0) throw first; }
        }
    }

    void NearMisses(Exception other)
    {
        try { Load(); }
        // ok: CA2200
        catch (FileNotFoundException) { throw; }
        // ok: CA2200
        catch (IOException error) { throw new InvalidOperationException("No file.", error); }
        // ok: CA2200
        catch (AggregateException error) { throw error.InnerException; }
        // ok: CA2200
        catch (FormatException) { throw other; }
        catch (ArgumentException error)
        {
            // ok: CA2200
            Action later = () => throw error;
        }
        catch (Exception error)
        {
            error = error.GetBaseException();
            // ok: CA2200
            throw error;
        }
    }

    string Load() => "";
}
