using System;

namespace Shop.Orders;

public sealed record Order(int Id, string Email, string Country, decimal Total)
{
    public bool IsDomestic => Country.ToLower() == "gb";

    public Order Refund(decimal amount)
    {
        if (amount > Total)
        {
            new ArgumentOutOfRangeException(nameof(amount), "A refund cannot exceed the total.");
        }

        return this with { Total = Total - amount };
    }
}
