import { defineRule, INJECTION_DIFFERENCES, injectionCheck } from "#api";

export default defineRule({
  id: "CA3008",
  name: "xpath-injection",
  category: "security",
  severity: "warning",
  cwe: [643],
  summary: "Request data becomes part of an XPath expression.",
  explanation: {
    why: "A quote in the value ends the string that it was put in, and what follows is read as XPath. `' or '1'='1` selects every node.",
    bad: `using Microsoft.AspNetCore.Mvc;

public class HomeController : Controller
{
    public string Find(string name, [FromServices] System.Xml.XmlDocument users) =>
        users.SelectSingleNode("//user[@name='" + name + "']").InnerText;
}`,
    good: `using Microsoft.AspNetCore.Mvc;

public class HomeController : Controller
{
    public string Find(string name, [FromServices] System.Xml.Linq.XDocument users) =>
        users.Descendants("user").First(user => (string)user.Attribute("name") == name).Value;
}`,
    suppress: "When the value has been checked to hold no quotes in a way that csgrep does not recognise.",
    differences: `It also knows the XPath methods of LINQ to XML. ${INJECTION_DIFFERENCES}`,
  },
  ...injectionCheck(
    "xpath",
    "so a request can rewrite the query",
    "Select with a fixed expression, and compare the value in C#.",
  ),
});
