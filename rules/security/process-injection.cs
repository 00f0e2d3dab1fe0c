using System.Diagnostics;
using System.Net;
using Microsoft.AspNetCore.Mvc;

public class ToolsController : ControllerBase
{
    public void Run(string host, int count)
    {
        // ruleid: CA3006
        Process.Start(host);
        // ruleid: CA3006
        Process.Start("ping", "-c 1 " + host);
        // ruleid: CA3006
        var start = new ProcessStartInfo("ping") { Arguments = host };
        // ruleid: CA3006
        _ = new Process { StartInfo = { FileName = WebUtility.HtmlEncode(host) } };
        // ok: CA3006 -- differs: a number
        Process.Start("ping", $"-c {count} localhost");
        // ok: CA3006
        start.ArgumentList.Add(host);
        // ok: CA3006
        start.Environment["HOST"] = host;
        // ok: CA3006 -- differs: an address
        Process.Start("ping", IPAddress.Parse(host).ToString());
        // ok: CA3006
        Process.Start(host == "db" ? "check-db" : "check-web");
    }

    public void Choose(string tool)
    {
        switch (tool)
        {
            case "uptime":
            case "df":
                // ok: CA3006 -- differs: one of two constants
                Process.Start(tool);
                break;
            default:
                // ruleid: CA3006
                Process.Start(tool);
                break;
        }
    }
}
