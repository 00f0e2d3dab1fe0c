using System;

namespace Ids;

public readonly record struct OrderId(int Value);

public interface IOrders
{
    // ruleid: EXP0100
    void Assign(int orderId, int customerId);
}

public class Orders : IOrders
{
    // ruleid: EXP0100
    public virtual void Move(Guid id, string note, Guid? parentID) { }
    // ruleid: EXP0100
    protected static void Link(int count, string user_id, string group_id) { }

    // ok: EXP0100
    public void Assign(int orderId, int customerId) { }
    // ok: EXP0100
    public void Find(int orderId, Guid customerId) { }
    // ok: EXP0100
    public void Merge(OrderId firstId, OrderId secondId) { }
    // ok: EXP0100
    public void Draw(int grid, int valid, int orderId) { }
    // ok: EXP0100
    public void Load(int[] orderIds, int[] customerIds) { }
    // ok: EXP0100
    public void Resolve(int orderId, out int customerId) => customerId = 0;
    // ok: EXP0100
    internal void Copy(int orderId, int customerId) { }
}

public class ArchivedOrders : Orders
{
    // ok: EXP0100
    public override void Move(Guid id, string note, Guid? parentID) { }
}

public class OrdersController : Microsoft.AspNetCore.Mvc.Controller
{
    // ok: EXP0100
    public string Show(int orderId, int customerId) => "";
}
