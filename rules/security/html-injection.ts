import { defineRule, INJECTION_DIFFERENCES, injectionCheck } from "#api";

export default defineRule({
  id: "CA3002",
  name: "html-injection",
  category: "security",
  severity: "warning",
  cwe: [79],
  summary: "Request data is written into a page without encoding.",
  explanation: {
    why: "Text that is written into a page as it came can hold a script. An attacker sends a victim a link with such text, and the script runs with the victim's session.",
    bad: `using Microsoft.AspNetCore.Mvc;

public class HomeController : Controller
{
    public IActionResult Greet(string name) => Content("<h1>Hello " + name + "</h1>", "text/html");
}`,
    good: `using Microsoft.AspNetCore.Mvc;

public class HomeController : Controller
{
    public IActionResult Greet(string name) =>
        Content("<h1>Hello " + System.Net.WebUtility.HtmlEncode(name) + "</h1>", "text/html");
}`,
    suppress: "When the text has been through an HTML sanitizer that csgrep does not recognise.",
    differences: `Microsoft's rule knows only the sinks of classic ASP.NET. This one adds \`HtmlString\`, \`Html.Raw\`, \`MarkupString\`, \`Response.WriteAsync\` and \`Content\` with an HTML content type. ${INJECTION_DIFFERENCES}`,
  },
  ...injectionCheck(
    "html",
    "which sends it as HTML",
    "Encode it with HtmlEncoder.Default.Encode or WebUtility.HtmlEncode.",
  ),
});
