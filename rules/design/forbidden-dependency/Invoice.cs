using System.Collections.Generic;

namespace Shop.Domain.Billing
{
    class Invoice
    {
        // ruleid: EXP0600
        List<global::Shop.Storage.Database> databases;
        // ruleid: EXP0600
        HttpClient fromGlobalUsing;

        // ruleid: EXP0600
        int Count() => Shop.Storage.Database.Count;
        // ok: EXP0600
        int Local((int Storage, int Net) Shop) => Shop.Storage;
    }
}
