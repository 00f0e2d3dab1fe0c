using System.Net;
using System.Text;
using System.Text.Encodings.Web;
using System.Threading.Tasks;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

public class GreetingController : Controller
{
    public void Show(string name, int age)
    {
        // ruleid: CA3002 -- differs: ASP.NET Core
        Content("<h1>" + name + "</h1>", "text/html");
        // ruleid: CA3002 -- differs: ASP.NET Core
        _ = new HtmlString($"<b>{name}</b>");
        // ok: CA3002
        Content("Hello " + name);
        // ok: CA3002
        Content(name, "application/json");
        // ok: CA3002
        Content("<h1>" + WebUtility.HtmlEncode(name) + "</h1>", "text/html");
        // ok: CA3002
        _ = new HtmlString($"<b>{HtmlEncoder.Default.Encode(name)}</b>");
        // ok: CA3002
        _ = new HtmlString($"<b>{age}</b>");
        // ok: CA3002
        View("Greeting", name);
    }

    public IActionResult List(string[] items)
    {
        var page = new StringBuilder("<ul>");
        foreach (var item in items)
            page.Append("<li>").Append(item).Append("</li>");
        // ruleid: CA3002 -- differs: ASP.NET Core
        return new ContentResult { Content = page.ToString(), ContentType = "text/html" };
    }

    public async Task Echo()
    {
        // ruleid: CA3002 -- differs: ASP.NET Core
        await Response.WriteAsync("You searched for " + Request.Query["q"]);
    }

    public async Task EchoAsText()
    {
        Response.ContentType = "text/plain";
        // ok: CA3002
        await Response.WriteAsync("You searched for " + Request.Query["q"]);
    }
}
