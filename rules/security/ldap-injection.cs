using System.DirectoryServices;
using System.Linq;
using Microsoft.AspNetCore.Mvc;

public class PeopleController : ControllerBase
{
    public void Find(string user, int number)
    {
        // ruleid: CA3005
        var searcher = new DirectorySearcher("(uid=" + user + ")");
        // ruleid: CA3005
        searcher.Filter = $"(cn={user})";
        // ruleid: CA3005
        _ = new DirectoryEntry("LDAP://OU=" + user);
        // ok: CA3005
        _ = new DirectoryEntry("LDAP://OU=People", user, "secret");
        // ok: CA3005
        searcher.Filter = "(objectClass=person)";
        // ok: CA3005 -- differs: a number
        searcher.Filter = $"(employeeNumber={number})";
        // ok: CA3005 -- differs: escaped
        searcher.Filter = $"(cn={Escape(user)})";
        if (user.All(char.IsLetterOrDigit))
            // ok: CA3005 -- differs: checked
            searcher.Filter = $"(cn={user})";
    }

    static string Escape(string value) =>
        value.Replace(@"\", @"\5c").Replace("*", @"\2a").Replace("(", @"\28").Replace(")", @"\29");
}

namespace System.DirectoryServices
{
    public class DirectoryEntry(string path, string username = null, string password = null);

    public class DirectorySearcher(string filter)
    {
        public string Filter { get; set; } = filter;
    }
}
