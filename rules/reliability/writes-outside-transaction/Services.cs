public class ShopContext
{
    public int SaveChanges() => 0;
}

public class Orders(ShopContext db)
{
    public void Place() => db.SaveChanges();
}

public class Billing(Ledger ledger)
{
    public void Charge() => ledger.Record();

    public int Estimate() => 1;
}

public class Ledger
{
    public void Record() => new ShopContext().SaveChanges();
}
