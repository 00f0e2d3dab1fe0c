import { defineRule, INJECTION_DIFFERENCES, injectionCheck } from "#api";

export default defineRule({
  id: "CA3012",
  name: "regex-injection",
  category: "security",
  severity: "warning",
  cwe: [1333, 730],
  summary: "Request data is used as a regular expression.",
  explanation: {
    why: "A short pattern such as `(a+)+$` takes exponential time on some inputs, so a few requests can occupy every core. A pattern can also match more than the code expects.",
    bad: `using Microsoft.AspNetCore.Mvc;

public class HomeController : Controller
{
    public bool Search(string term) => System.Text.RegularExpressions.Regex.IsMatch("some text", term);
}`,
    good: `using Microsoft.AspNetCore.Mvc;

public class HomeController : Controller
{
    public bool Search(string term) =>
        System.Text.RegularExpressions.Regex.IsMatch("some text", System.Text.RegularExpressions.Regex.Escape(term));
}`,
    suppress:
      "When users are meant to write patterns, and the match has a time-out or uses `RegexOptions.NonBacktracking`.",
    differences: `It accepts \`Regex.Escape\`. ${INJECTION_DIFFERENCES}`,
  },
  ...injectionCheck("regex", "so a request can keep the server busy for hours", "Pass it through Regex.Escape."),
});
