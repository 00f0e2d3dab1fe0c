import { defineRule, INJECTION_DIFFERENCES, injectionCheck } from "#api";

export default defineRule({
  id: "CA3006",
  name: "process-injection",
  category: "security",
  severity: "warning",
  cwe: [78, 88],
  summary: "Request data chooses a program to run, or is written into its command line.",
  explanation: {
    why: "Text in a command line can add options, and under a shell it can add whole commands. They run with the rights of the server.",
    bad: `using Microsoft.AspNetCore.Mvc;

public class HomeController : Controller
{
    public void Ping(string host) => System.Diagnostics.Process.Start("sh", "-c \\"ping " + host + "\\"");
}`,
    good: `using Microsoft.AspNetCore.Mvc;

public class HomeController : Controller
{
    public void Ping(string host)
    {
        var start = new System.Diagnostics.ProcessStartInfo("ping") { ArgumentList = { "--", host } };
        System.Diagnostics.Process.Start(start);
    }
}`,
    suppress:
      "When the value has been checked against a list of allowed values in a way that csgrep does not recognise.",
    differences: `It accepts arguments that are given as a list. ${INJECTION_DIFFERENCES}`,
  },
  ...injectionCheck(
    "process",
    "so a request can choose what runs",
    "Name a fixed program, and pass each value through ArgumentList.",
  ),
});
