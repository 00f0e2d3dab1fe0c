using System;

class Accounts
{
    void Withdraw(string name, decimal amount)
    {
        if (name == null)
            // ruleid: CSG0301
            new ArgumentNullException(nameof(name));
        if (amount < 0)
        {
            // ruleid: CSG0301
            new Overdrawn { Source = name };
        }
        // ruleid: CSG0301
        new System.IO.IOException("locked");
    }

    Exception Prepare(bool isFatal)
    {
        if (isFatal)
            // ok: CSG0301
            throw new InvalidOperationException();
        // ok: CSG0301
        var kept = new InvalidOperationException();
        // ok: CSG0301
        _ = new InvalidOperationException();
        // ok: CSG0301
        new ReportedException();
        // ok: CSG0301
        new Overdrawn().Data.Clear();
        // ok: CSG0301
        return new Overdrawn();
    }
}

class Overdrawn : InvalidOperationException { }

class ReportedException { }

class Ledger
{
    public decimal Total
    {
        get => 0;
        // ruleid: CSG0301
        set => new NotSupportedException();
    }

    // ruleid: CSG0301
    void Close() => new Overdrawn();

    // ok: CSG0301
    Exception Refusal() => new Overdrawn();
}
