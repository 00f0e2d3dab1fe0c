import { defineRule, INJECTION_DIFFERENCES, injectionCheck } from "#api";

export default defineRule({
  id: "CA3005",
  name: "ldap-injection",
  category: "security",
  severity: "warning",
  cwe: [90],
  summary: "Request data becomes part of an LDAP filter or path.",
  explanation: {
    why: "`*`, `(` and `)` have a meaning in an LDAP filter. With them a user name can match every account, or drop the test of the password.",
    bad: `using Microsoft.AspNetCore.Mvc;

public class HomeController : Controller
{
    public void Find(string user, [FromServices] System.DirectoryServices.DirectorySearcher searcher) =>
        searcher.Filter = "(uid=" + user + ")";
}`,
    good: `using Microsoft.AspNetCore.Mvc;

public class HomeController : Controller
{
    public void Find(string user, [FromServices] System.DirectoryServices.DirectorySearcher searcher)
    {
        if (user.All(char.IsLetterOrDigit))
            searcher.Filter = "(uid=" + user + ")";
    }
}`,
    suppress: "When the value has been escaped by a method that csgrep does not recognise.",
    differences: `It also knows \`SearchRequest\`. ${INJECTION_DIFFERENCES}`,
  },
  ...injectionCheck(
    "ldap",
    "so a request can rewrite the directory query",
    "Escape it, or accept only letters and digits.",
  ),
});
