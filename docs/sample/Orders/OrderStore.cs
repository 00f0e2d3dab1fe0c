using System.Collections.Generic;
using System.Data;

namespace Shop.Orders;

public sealed class OrderStore(IDbConnection connection)
{
    public List<Order> FindByEmail(string email)
    {
        using IDbCommand command = connection.CreateCommand();
        command.CommandText = "SELECT Id, Email, Country, Total FROM Orders WHERE Email = '" + email + "'";
        return Read(command);
    }

    // Nothing is reported here: a number cannot carry SQL.
    public List<Order> Latest(int count)
    {
        using IDbCommand command = connection.CreateCommand();
        command.CommandText = "SELECT TOP " + count + " Id, Email, Country, Total FROM Orders ORDER BY Id DESC";
        return Read(command);
    }

    private static List<Order> Read(IDbCommand command)
    {
        var orders = new List<Order>();
        using IDataReader row = command.ExecuteReader();
        while (row.Read())
        {
            orders.Add(new Order(row.GetInt32(0), row.GetString(1), row.GetString(2), row.GetDecimal(3)));
        }

        return orders;
    }
}
