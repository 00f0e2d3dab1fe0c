public class Checkout(Orders orders, Billing billing)
{
    public void Run()
    {
        orders.Place();
        // ruleid: EXP0500
        billing.Charge();
    }

    public void Preview()
    {
        orders.Place();
        // ok: EXP0500
        billing.Estimate();
    }

    public void RunTogether()
    {
        using var scope = new System.Transactions.TransactionScope();
        orders.Place();
        // ok: EXP0500
        billing.Charge();
        scope.Complete();
    }
}
