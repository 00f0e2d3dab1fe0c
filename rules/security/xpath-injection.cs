using System.Linq;
using System.Xml;
using System.Xml.Linq;
using System.Xml.XPath;
using Microsoft.AspNetCore.Mvc;

public class UsersController(XmlDocument users, XDocument orders) : ControllerBase
{
    public void Find(string name, int id)
    {
        // ruleid: CA3008
        users.SelectSingleNode("//user[@name='" + name + "']");
        // ruleid: CA3008
        users.CreateNavigator().Select($"//user[@name='{name}']");
        // ruleid: CA3008 -- differs: LINQ to XML
        orders.XPathSelectElements($"//order[@user='{name}']");
        // ok: CA3008
        users.SelectNodes("//user");
        // ok: CA3008 -- differs: a number
        users.SelectSingleNode($"//user[@id={id}]");
        // ok: CA3008 -- differs: escaped
        users.SelectSingleNode("//user[@name='" + System.Security.SecurityElement.Escape(name) + "']");
        // ok: CA3008
        _ = orders.Descendants("order").Where(order => (string)order.Attribute("user") == name);
    }
}
