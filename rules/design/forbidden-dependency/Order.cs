// ok: EXP0600
using System.Text;
// ruleid: EXP0600
using Shop.Storage;
// ok: EXP0600
using Shop.StorageRules;
// ruleid: EXP0600
using static System.Net.WebUtility;
// ruleid: EXP0600
using Address = System.Net.IPAddress;

namespace Shop.Domain;

public class Order
{
    // ok: EXP0600
    Database reportedAtTheUsing;
    // ok: EXP0600
    Quota quota;
    // ok: EXP0600
    Address address;
    // ruleid: EXP0600
    Storage.Sql.Table<int> table;

    // ok: EXP0600
    string Describe() => "Shop.Storage.Database";
}
