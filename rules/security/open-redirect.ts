import { defineRule, INJECTION_DIFFERENCES, injectionCheck } from "#api";

export default defineRule({
  id: "CA3007",
  name: "open-redirect",
  category: "security",
  severity: "warning",
  cwe: [601],
  summary: "Request data chooses where a redirect leads.",
  explanation: {
    why: "A link that starts with your site's name and ends on an attacker's copy of its sign-in page is hard for a user to see through.",
    bad: `using Microsoft.AspNetCore.Mvc;

public class HomeController : Controller
{
    public IActionResult SignIn(string returnUrl) => Redirect(returnUrl);
}`,
    good: `using Microsoft.AspNetCore.Mvc;

public class HomeController : Controller
{
    public IActionResult SignIn(string returnUrl) => Redirect(Url.IsLocalUrl(returnUrl) ? returnUrl : "/");
}`,
    suppress: "When the address has been checked against the registered ones, as in an OAuth server.",
    differences: `Microsoft's rule knows only classic ASP.NET's \`Response.Redirect\`. This one adds the redirects of controllers, pages and minimal APIs, and is quiet when the start of the address already fixes its host. ${INJECTION_DIFFERENCES}`,
  },
  ...injectionCheck(
    "redirect",
    "so a link to this site can lead to any other",
    "Use LocalRedirect, or check it with Url.IsLocalUrl.",
  ),
});
