using System;
using System.Collections.Generic;
using System.Data;
using System.Threading.Tasks;
using System.Transactions;

public class ShopContext
{
    public int SaveChanges() => 0;
    public Task<int> SaveChangesAsync() => Task.FromResult(0);
    public IDbTransaction BeginTransaction() => null;
}

public class Editor
{
    public void SaveChanges() { }
}

public class Orders(ShopContext db)
{
    public async Task Twice(bool hasLines)
    {
        await db.SaveChangesAsync();
        if (hasLines)
            // ruleid: EXP0500
            await db.SaveChangesAsync();
    }

    public void ThroughAMethod()
    {
        Store();
        // ruleid: EXP0500
        Store();
    }

    public void AfterTheTransaction()
    {
        using (var scope = new TransactionScope())
        {
            db.SaveChanges();
            // ok: EXP0500
            db.SaveChanges();
            scope.Complete();
        }
        db.SaveChanges();
        // ruleid: EXP0500
        db.SaveChanges();
    }

    public void InATransaction()
    {
        using var transaction = db.BeginTransaction();
        Store();
        // ok: EXP0500
        StoreBoth();
        transaction.Commit();
    }

    public void OnOtherPaths(bool isNew, List<int> items)
    {
        if (isNew)
        {
            db.SaveChanges();
            return;
        }
        foreach (var item in items)
        {
            if (item > 0)
                // ok: EXP0500
                db.SaveChanges();
            else
                // ok: EXP0500
                db.SaveChanges();
        }
    }

    public void Retried()
    {
        try
        {
            db.SaveChanges();
        }
        catch (TimeoutException)
        {
            // ok: EXP0500
            db.SaveChanges();
        }
    }

    public void NotADatabase(Editor editor)
    {
        editor.SaveChanges();
        // ok: EXP0500
        editor.SaveChanges();
    }

    void Store() => db.SaveChanges();

    void StoreBoth()
    {
        db.SaveChanges();
        // ok: EXP0500
        db.SaveChanges();
    }
}

public class Attempts(ShopContext db)
{
    public void Record(bool hasPassed, int tries)
    {
        if (hasPassed && tries > 1)
            db.SaveChanges();
        if (!hasPassed)
            // ok: EXP0500
            db.SaveChanges();
    }

    public void Retry(bool hasPassed, int tries)
    {
        if (hasPassed)
            db.SaveChanges();
        hasPassed = tries > 1;
        if (!hasPassed)
            // ruleid: EXP0500
            db.SaveChanges();
    }

    public void Either(bool hasPassed, int tries)
    {
        if (hasPassed || tries > 1)
            db.SaveChanges();
        if (!hasPassed)
            // ruleid: EXP0500
            db.SaveChanges();
    }
}
