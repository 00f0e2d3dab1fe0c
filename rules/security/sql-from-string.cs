using System;
using System.Collections.Generic;
using System.Data;
using System.Data.Common;
using System.Linq;
using System.Text;

public enum Status { Open, Closed }

public record struct OrderId(int Value);

public class Filter
{
    public string Name { get; set; }
    public int Age { get; set; }
    public OrderId Order { get; set; }
}

public class Statements(string schema)
{
    const string All = "SELECT * FROM Users";
    static readonly string Table = "Users";
    static readonly HashSet<string> Sortable = new() { "Name", "Age" };
    static readonly Dictionary<string, string> Columns = new() { ["name"] = "Name" };
    readonly string count = "SELECT COUNT(*) FROM Users";
    string where;

    public void Variable(DbCommand command, string sql, string name, Filter filter, object value)
    {
        // ruleid: CA2100
        command.CommandText = sql;
        // ruleid: CA2100
        command.CommandText = All + " WHERE Name = '" + name + "'";
        // ruleid: CA2100
        command.CommandText = $"{All} WHERE Name = '{filter.Name}'";
        // ruleid: CA2100
        command.CommandText = string.Format("SELECT * FROM {0}", name.Trim());
        // ruleid: CA2100
        command.CommandText = string.Concat("SELECT * FROM ", value);
        // ruleid: CA2100
        command.CommandText = All + where;
        // ruleid: CA2100
        command.CommandText = $"SELECT * FROM {schema}.Users";
        // ruleid: CA2100
        command.CommandText = Console.ReadLine();
        // ruleid: CA2100
        command.CommandText = All + " WHERE Name = '" + name.Replace("'", "''") + "'";
    }

    public void Constant(DbCommand command, bool isNew, int kind)
    {
        // ok: CA2100
        command.CommandText = All;
        // ok: CA2100
        command.CommandText = All + " WHERE Name = @name";
        // ok: CA2100
        command.CommandText = $"{All} ORDER BY {nameof(Filter.Name)}";
        // ok: CA2100 -- differs: a choice between constants
        command.CommandText = isNew ? "INSERT INTO T VALUES (@a)" : "UPDATE T SET A = @a";
        // ok: CA2100 -- differs: a choice between constants
        command.CommandText = kind switch { 1 => All, _ => "SELECT 1" };
        // ok: CA2100
        command.CommandText = null;
        var sql = All;
        if (isNew)
            sql += " WHERE IsNew = 1";
        // ok: CA2100
        command.CommandText = sql;
        // ok: CA2100
        command.CommandText += " ORDER BY Name";
    }

    public void Fixed(DbCommand command)
    {
        // ok: CA2100 -- differs: a static read-only field
        command.CommandText = "SELECT * FROM " + Table;
        // ok: CA2100 -- differs: a read-only field with an initialiser
        command.CommandText = count;
        // ok: CA2100 -- differs: a line break
        command.CommandText = All + Environment.NewLine + "GO";
        // ok: CA2100 -- differs: a name from reflection
        command.CommandText = "SELECT * FROM " + typeof(Filter).Name;
        where = " WHERE Age > 1";
        // ok: CA2100
        command.CommandText = All + where;
    }

    public void Formatted(DbCommand command, int top, long? id, Guid key, DateTime day, Status status, Filter filter, int[] ids)
    {
        // ok: CA2100 -- differs: a number
        command.CommandText = "SELECT TOP " + top.ToString() + " * FROM Users";
        // ok: CA2100 -- differs: a number and a Guid
        command.CommandText = $"{All} WHERE Id = {id} AND Key = '{key}'";
        // ok: CA2100 -- differs: a date
        command.CommandText = string.Format("{0} WHERE Day = '{1:yyyy-MM-dd}'", All, day);
        // ok: CA2100 -- differs: an enum
        command.CommandText = All + " WHERE Status = '" + status + "'";
        // ok: CA2100 -- differs: numbers
        command.CommandText = All + " WHERE Age = " + filter.Age + " AND Size = " + filter.Name.Length;
        // ok: CA2100 -- differs: not a string
        command.CommandText = $"{All} WHERE OrderId = {filter.Order}";
        // ok: CA2100 -- differs: numbers
        command.CommandText = All + " WHERE Id IN (" + string.Join(",", ids) + ")";
    }

    public void Locals(DbCommand command, string name, bool byName)
    {
        var sql = All;
        // ok: CA2100
        command.CommandText = sql;
        if (byName)
            sql += " WHERE Name = '" + name + "'";
        // ruleid: CA2100
        command.CommandText = sql;
        sql = All;
        // ok: CA2100
        command.CommandText = sql;
        // ruleid: CA2100
        command.CommandText += " WHERE Name = '" + name + "'";
    }

    public void Builders(DbCommand command, string name, int age)
    {
        var text = new StringBuilder(All);
        text.Append(" WHERE Age = ").Append(age);
        // ok: CA2100 -- differs: a builder of constants and numbers
        command.CommandText = text.ToString();
        text.Append(" AND Name = '").Append(name).Append('\'');
        // ruleid: CA2100
        command.CommandText = text.ToString();
        text.Clear().Append(All);
        // ok: CA2100 -- differs: a builder that was emptied
        command.CommandText = text.ToString();
    }

    public void Lists(DbCommand command, string[] names, string name)
    {
        // ruleid: CA2100
        command.CommandText = All + " WHERE Name IN ('" + string.Join("','", names) + "')";
        var marks = names.Select((_, index) => "@p" + index);
        // ok: CA2100 -- differs: only the count of the names is used
        command.CommandText = All + " WHERE Name IN (" + string.Join(",", marks) + ")";
        var conditions = new List<string> { "Age > @age" };
        if (name != null)
            conditions.Add("Name = @name");
        // ok: CA2100 -- differs: a list of constants
        command.CommandText = All + " WHERE " + string.Join(" AND ", conditions);
        foreach (var table in new[] { "Users", "Orders" })
            // ok: CA2100 -- differs: an array of constants
            command.CommandText = "DELETE FROM " + table;
        conditions.Add($"Name = '{name}'");
        // ruleid: CA2100
        command.CommandText = All + " WHERE " + string.Join(" AND ", conditions);
    }

    public void Checked(DbCommand command, DbCommandBuilder builder, string sort, string direction, string table)
    {
        // ok: CA2100 -- differs: the text comes from a fixed table
        command.CommandText = All + " ORDER BY " + Columns[sort];
        // ok: CA2100 -- differs: a quoted name
        command.CommandText = "SELECT * FROM " + builder.QuoteIdentifier(table);
        if (!Sortable.Contains(sort) || direction is not ("ASC" or "DESC"))
            throw new ArgumentException(nameof(sort));
        // ok: CA2100 -- differs: both were checked against lists
        command.CommandText = $"{All} ORDER BY {sort} {direction}";
    }

    public void Procedure(DbCommand command, string procedure)
    {
        command.CommandType = CommandType.StoredProcedure;
        // ok: CA2100 -- differs: the name of a stored procedure
        command.CommandText = procedure;
    }

    public void ThroughTheInterface(IDbCommand command, string sql)
    {
        // ruleid: CA2100 -- differs: the interface itself
        command.CommandText = sql;
        Clear(null, "Users");
        Clear(null, "Orders");
        Drop(null, "Users");
        Drop(null, sql);
    }

    static void Clear(DbCommand command, string table)
    {
        // ok: CA2100 -- differs: every call gives a constant
        command.CommandText = "DELETE FROM " + table;
    }

    static void Drop(DbCommand command, string table)
    {
        // ruleid: CA2100
        command.CommandText = "DROP TABLE " + table;
    }

    public void Others(Menu menu, string text)
    {
        // ok: CA2100
        menu.CommandText = text;
        // ok: CA2100
        _ = new Menu(text);
    }
}

public class Menu(string text)
{
    public string CommandText { get; set; } = text;
}

public class Queries
{
    readonly StringBuilder pending = new();

    public static string Everything => "SELECT * FROM Orders";

    public static string Top(int count) => $"SELECT TOP {count} * FROM Orders";

    public static string Column(string name) => name switch { "date" => "Placed", "sum" => "Total", _ => throw new ArgumentException(name) };

    public static string Sorted(bool isDescending)
    {
        var direction = isDescending ? " DESC" : " ASC";
        return Everything + " ORDER BY Id" + direction;
    }

    public static string Named(string name) => Everything + " WHERE Name = " + name;

    public static string Filtered(string name)
    {
        var text = Everything;
        text += " WHERE Name = " + name;
        return text;
    }

    public string Build() => pending.ToString();
}

public class Listing
{
    public void Run(DbCommand command, Queries statements, string name)
    {
        // ok: CA2100 -- differs: the property gives a constant
        command.CommandText = Queries.Everything;
        // ok: CA2100 -- differs: the method puts in only a number
        command.CommandText = Queries.Top(10);
        // ok: CA2100 -- differs: the method chooses between constants
        command.CommandText = "SELECT * FROM Orders ORDER BY " + Queries.Column(name);
        // ok: CA2100 -- differs: the method chooses between constants
        command.CommandText = Queries.Sorted(name == "down");
        // ruleid: CA2100
        command.CommandText = Queries.Named(name);
        // ruleid: CA2100
        command.CommandText = Queries.Filtered(name);
        // ruleid: CA2100
        command.CommandText = statements.Build();
    }
}

public abstract class TimedCommand(DbCommand inner) : DbCommand
{
    public override string CommandText
    {
        get => inner.CommandText;
        // ok: CA2100 -- differs: the text is checked where the wrapper is given it
        set => inner.CommandText = value;
    }
}
