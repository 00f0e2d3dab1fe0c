// ok: EXP0600
using System.Net.Http;

namespace Shop.Storage
{
    public class Database
    {
        public static int Count;
        // ok: EXP0600
        HttpClient client;
        // ok: EXP0600
        Shop.Domain.Order order;
        // ruleid: EXP0600
        Secrets.Vault vault;
    }

    public static class Saving
    {
        public static void Save(this object value) { }
    }
}

namespace Shop.Storage.Sql
{
    public class Table<T>;
}

namespace Shop.StorageRules
{
    public class Quota;
}

namespace Shop.Secrets
{
    public class Vault
    {
        // ok: EXP0600
        Keys.Key key;
    }
}

namespace Shop.Secrets.Keys
{
    // ok: EXP0600
    public class Key(Vault vault);
}
