using System.Data;
using System.Data.Common;
using System.Threading.Tasks;
using System.Transactions;

public class Writes
{
    IDbTransaction current;

    public void Forgotten(IDbConnection connection, IDbCommand command)
    {
        // ruleid: EXP0501
        using var transaction = connection.BeginTransaction();
        command.Transaction = transaction;
        command.ExecuteNonQuery();
    }

    public async Task ForgottenAsync(DbConnection connection)
    {
        // ruleid: EXP0501
        await using var transaction = await connection.BeginTransactionAsync().ConfigureAwait(false);
    }

    public void Scopes(IDbCommand command)
    {
        // ruleid: EXP0501
        using (new TransactionScope())
            command.ExecuteNonQuery();
        // ok: EXP0501
        using (new TransactionScope(TransactionScopeOption.Suppress))
            command.ExecuteNonQuery();
    }

    public void OneOfTwo(IDbConnection first, IDbConnection second)
    {
        // ok: EXP0501
        using var committed = first.BeginTransaction();
        // ruleid: EXP0501
        using var forgotten = second.BeginTransaction();
        committed.Commit();
    }

    public void Ended(IDbConnection connection, IDbCommand command)
    {
        // ok: EXP0501
        using (var scope = new TransactionScope())
            scope.Complete();
        // ok: EXP0501
        var undone = connection.BeginTransaction();
        undone.Rollback();
    }

    public void ThroughTheCommand(IDbConnection connection, IDbCommand command)
    {
        // ok: EXP0501
        using var transaction = connection.BeginTransaction();
        command.Transaction = transaction;
        command.Transaction.Commit();
    }

    public IDbTransaction HandedOn(IDbConnection connection)
    {
        // ok: EXP0501
        current = connection.BeginTransaction();
        // ok: EXP0501
        using var passed = connection.BeginTransaction();
        Finish(passed);
        // ok: EXP0501
        var returned = connection.BeginTransaction();
        return returned;
    }

    static void Finish(IDbTransaction transaction) => transaction.Commit();
}
