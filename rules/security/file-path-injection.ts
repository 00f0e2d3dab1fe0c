import { defineRule, INJECTION_DIFFERENCES, injectionCheck } from "#api";

export default defineRule({
  id: "CA3003",
  name: "file-path-injection",
  category: "security",
  severity: "warning",
  cwe: [22, 73],
  summary: "Request data chooses the path of a file or folder.",
  explanation: {
    why: "A name such as `../../appsettings.json` leads out of the folder that it was meant for, and `Path.Combine` drops everything before an absolute path. Whoever sends the request can then read, overwrite or delete any file that the server can.",
    bad: `using Microsoft.AspNetCore.Mvc;

public class HomeController : Controller
{
    public string Read(string name) => System.IO.File.ReadAllText(Path.Combine("/data", name));
}`,
    good: `using Microsoft.AspNetCore.Mvc;

public class HomeController : Controller
{
    public string Read(string name) => System.IO.File.ReadAllText(Path.Combine("/data", Path.GetFileName(name)));
}`,
    suppress: "When only administrators can reach the action, and choosing any path is its purpose.",
    differences: `It knows more sinks than Microsoft's rule: streams, all of \`Directory\`, and \`PhysicalFile\`. It accepts \`Path.GetFileName\`. ${INJECTION_DIFFERENCES}`,
  },
  ...injectionCheck(
    "path",
    "so a request can name any file",
    "Take Path.GetFileName of it, or check that the full path stays in its folder.",
  ),
});
