using Microsoft.Extensions.Logging;

class Orders(ILogger<Orders> logger)
{
    const string Moved = "Moved {Id} to {Place}";

    void Mismatched(int id, int[] ids, Exception error)
    {
        // ruleid: CA2017
        logger.LogInformation("Order {Id} is late");
        // ruleid: CA2017
        logger.LogInformation("Order is late", id);
        // ruleid: CA2017
        logger.LogError("The import failed", error);
        // ruleid: CA2017
        logger.LogDebug("{Id} replaces {Id}", id);
        // ruleid: CA2017
        logger.LogDebug("{{Id}}", id);
        // ruleid: CA2017
        logger.LogDebug(Moved, ids);
        // ruleid: CA2017
        logger.LogDebug(Moved, new object[] { id });
        logger.Log(LogLevel.Warning, error,
            // ruleid: CA2017
            "Order {Id} " + "of {User}", id);
        // ruleid: CA2017
        logger.BeginScope("Order {Id} of {User}", id);
        // ruleid: CA2017
        LoggerMessage.Define<int>(LogLevel.Debug, 1, Moved);
    }

    void Matched(int id, string[] names, object[] values, string template, Exception error)
    {
        // ok: CA2017
        logger.LogInformation("Order {Id} is late", id);
        // ok: CA2017
        logger.LogError(error, "The import failed");
        // ok: CA2017
        logger.LogDebug("{Id,5:N0} replaces {@Id}", id, id);
        // ok: CA2017
        logger.LogDebug("{{{Id}}} and {{this}}", id);
        // ok: CA2017
        logger.LogDebug(Moved, values);
        // ok: CA2017
        logger.LogDebug(Moved, names);
        // ok: CA2017
        logger.LogDebug(Moved, new object[] { id, "home" });
        // ok: CA2017
        logger.LogDebug(Moved, [id, "home"]);
        // ok: CA2017
        logger.LogDebug(template, id);
        // ok: CA2017
        logger.LogDebug("Order {Id", id);
        // ok: CA2017
        LoggerMessage.Define<int, string>(LogLevel.Debug, 1, Moved);
        // ok: CA2017
        LogError("Order {Id}");
    }

    void LogError(string message) { }
}
