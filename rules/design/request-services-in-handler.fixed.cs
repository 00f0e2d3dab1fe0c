using System;
using System.Threading.Tasks;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

interface IOrders
{
    int Count();
}

static class Routes
{
    static void Map(WebApplication app)
    {
        app.MapGet("/count", (HttpContext context, IOrders orders, [FromServices] TimeProvider? clock) =>
        {
            // ruleid: CSG0202
            // ruleid: CSG0202
            return $"{orders.Count()} at {clock?.GetUtcNow()}";
        });

        app.MapPost("/count", async (HttpContext context, IOrders orders) =>
        {
            // ruleid: CSG0202
            await context.Response.WriteAsJsonAsync(orders.Count());
        });

        app.MapPut("/count", Recount);

        // ok: CSG0202
        app.MapGet("/injected", (IOrders orders) => orders.Count());

        // ok: CSG0202
        app.MapGet("/root", () => app.Services.GetRequiredService<IOrders>().Count());

        // ok: CSG0202
        app.MapGet("/named", (HttpContext context, string name) => context.RequestServices.GetService(Type.GetType(name)));

        app.Use(async (HttpContext context, RequestDelegate next) =>
        {
            // ok: CSG0202
            context.RequestServices.GetRequiredService<IOrders>().Count();
            await next(context);
        });

        // ok: CSG0202
        app.Map("/branch", branch => branch.Run(context => Task.FromResult(context.RequestServices.GetService<IOrders>())));
    }

    // ruleid: CSG0202
    static int Recount(HttpContext context) => context.RequestServices.GetRequiredService<IOrders>().Count();
}

static class Counting
{
    static void Map(WebApplication app)
    {
        // ruleid: CSG0202
        app.MapGet("/count", (HttpRequest request, IOrders orders) => orders.Count());
        // ok: CSG0202
        app.MapGet("/path", (HttpRequest request) => request.HttpContext.Request.Path.Value);
    }
}
