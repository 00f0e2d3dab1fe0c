using System.Data;
using System.Data.Common;
using Dapper;
using Microsoft.EntityFrameworkCore;

public class Store
{
    public void Commands(string name, IDbConnection connection)
    {
        // ruleid: CA2100
        _ = new LiteCommand("SELECT * FROM Users WHERE Name = '" + name + "'");
        // ruleid: CA2100
        _ = new LiteCommand { CommandText = name };
        // ruleid: CA2100
        _ = new LiteAdapter(name, "Server=.");
        // ok: CA2100
        _ = new LiteCommand("SELECT 1");
        // ok: CA2100
        _ = new LiteAdapter("SELECT 1", name);
    }

    public void EntityFramework(DatabaseFacade database, string name, string sql, int id)
    {
        // ruleid: CA2100 -- differs: Entity Framework
        database.ExecuteSqlRaw($"DELETE FROM Users WHERE Name = '{name}'");
        // ok: CA2100
        database.ExecuteSqlRaw("DELETE FROM Users WHERE Name = {0}", name);
        // ok: CA2100
        database.ExecuteSqlRaw($"DELETE FROM Users WHERE Id = {id}");
        // ok: CA2100
        database.ExecuteSqlRaw(sql);
        // ok: CA2100
        database.ExecuteSqlInterpolated($"DELETE FROM Users WHERE Name = {name}");
    }

    public void Dapper(IDbConnection connection, string name, string sql)
    {
        var query = "SELECT * FROM Users WHERE Name = '" + name + "'";
        // ruleid: CA2100 -- differs: Dapper
        connection.Query<int>(query);
        // ok: CA2100
        connection.Query<int>("SELECT * FROM Users WHERE Name = @name", new { name = name + "%" });
        // ok: CA2100
        connection.Query<int>(sql);
        // ok: CA2100
        Query("Searching for " + name);
    }

    void Query(string text) { }
}

public class LiteAdapter(string selectCommandText, string connectionString) : DbDataAdapter;

public class LiteCommand(string commandText = null) : DbCommand
{
    public override string CommandText { get; set; } = commandText;
    public override int CommandTimeout { get; set; }
    public override CommandType CommandType { get; set; }
    public override bool DesignTimeVisible { get; set; }
    public override UpdateRowSource UpdatedRowSource { get; set; }
    protected override DbConnection DbConnection { get; set; }
    protected override DbParameterCollection DbParameterCollection => null;
    protected override DbTransaction DbTransaction { get; set; }
    public override void Cancel() { }
    public override int ExecuteNonQuery() => 0;
    public override object ExecuteScalar() => null;
    public override void Prepare() { }
    protected override DbParameter CreateDbParameter() => null;
    protected override DbDataReader ExecuteDbDataReader(CommandBehavior behavior) => null;
}

namespace Dapper
{
    public static class SqlMapper
    {
        public static T[] Query<T>(this IDbConnection cnn, string sql, object param = null) => [];
    }
}

namespace Microsoft.EntityFrameworkCore
{
    public class DatabaseFacade
    {
        public int ExecuteSqlRaw(string sql, params object[] parameters) => 0;
        public int ExecuteSqlInterpolated(System.FormattableString sql) => 0;
    }
}
