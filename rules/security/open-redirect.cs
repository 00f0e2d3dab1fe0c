using System;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

public class AccountController : Controller
{
    public void Open(string returnUrl, string host)
    {
        // ruleid: CA3007 -- differs: ASP.NET Core
        Redirect(returnUrl);
        // ruleid: CA3007 -- differs: ASP.NET Core
        RedirectPermanent(returnUrl ?? "/");
        // ruleid: CA3007 -- differs: ASP.NET Core
        Redirect("/" + returnUrl);
        // ruleid: CA3007 -- differs: ASP.NET Core
        Redirect($"https://{host}/home");
        // ruleid: CA3007 -- differs: ASP.NET Core
        Response.Redirect(Request.Query["next"]);
    }

    public void OnSite(string returnUrl, string id)
    {
        // ok: CA3007
        LocalRedirect(returnUrl);
        // ok: CA3007
        RedirectToAction("Details", new { id });
        // ok: CA3007
        Redirect("/orders/" + id);
        // ok: CA3007
        Redirect($"https://shop.example/orders?id={id}");
        // ok: CA3007
        Redirect(Url.Action("Details", new { id }));
        // ok: CA3007
        Redirect(Request.Path + "/" + Request.QueryString);
    }

    public IActionResult Checked(string returnUrl)
    {
        if (Url.IsLocalUrl(returnUrl))
            // ok: CA3007
            return Redirect(returnUrl);
        var address = new Uri(returnUrl);
        if (address.Host == "shop.example")
            // ok: CA3007
            return Redirect(returnUrl);
        // ruleid: CA3007 -- differs: ASP.NET Core
        return Redirect(returnUrl);
    }
}

public static class Routes
{
    public static void Map(WebApplication app)
    {
        // ruleid: CA3007 -- differs: ASP.NET Core
        app.MapGet("/go", (string to) => Results.Redirect(to));
        // ok: CA3007
        app.MapGet("/back", (string to) => Results.LocalRedirect(to));
    }
}

public class BasketController : Controller
{
    public IActionResult Continue(string next)
    {
        if (!string.IsNullOrEmpty(next) && !Url.IsLocalUrl(next))
            next = "/";
        // ok: CA3007
        return Redirect(next);
    }

    public IActionResult Leave(string next)
    {
        if (next.Length > 0 && !Url.IsLocalUrl(next))
            return BadRequest();
        // ok: CA3007
        return Redirect(next);
    }

    public IActionResult Return(string next)
    {
        var isPartner = false;
        if (User.IsInRole("Partner"))
            isPartner = true;
        if (next != null && !isPartner && !Url.IsLocalUrl(next))
            return BadRequest();
        // ok: CA3007
        return Redirect(next);
    }

    public IActionResult Skip(string next, bool isPartner)
    {
        if (!isPartner && !Url.IsLocalUrl(next))
            return BadRequest();
        // ruleid: CA3007 -- differs: ASP.NET Core
        return Redirect(next);
    }

    public IActionResult Onward(string next)
    {
        if (string.IsNullOrEmpty(next) || next.Length == 0)
            return BadRequest();
        // ruleid: CA3007 -- differs: ASP.NET Core
        return Redirect(next);
    }
}
