using System;
using Microsoft.Extensions.Logging;

namespace LogTemplates;

class Orders(ILogger<Orders> logger)
{
    const string Prefix = "Orders: ";
    static readonly string Shared = "Saved {Id}";

    void Save(int id, string name, Exception error, DateTime when)
    {
        // ruleid: CA2254
        logger.LogInformation($"Saved {id} for {name.Length} at {when:HH:mm}");
        // ruleid: CA2254
        logger.LogError(error, $"Lost {{order}} \"{id,5}\", again {id}");
        // ruleid: CA2254
        logger.LogWarning("Saved " + name);
        // ruleid: CA2254
        logger.Log(LogLevel.Debug, error.Message);
        // ruleid: CA2254
        logger.LogDebug(Shared, id);
        // ruleid: CA2254
        logger.LogDebug(id > 0 ? "Saved" : "Lost");
        // ruleid: CA2254
        logger.LogDebug($"Saved {name} as {{Id}}", id);
        // ruleid: CA2254
        logger.LogTrace($"Saved {id + 1}");
        // ruleid: CA2254
        logger.BeginScope($"Order {name} {{Id}}", id);
        // ok: CA2254
        LoggerMessage.Define<int>(LogLevel.Debug, 1, name);

        // ok: CA2254
        logger.LogInformation("Saved {Id}", id);
        // ok: CA2254
        logger.LogInformation(Prefix + "saved {Id}", id);
        // ok: CA2254
        logger.LogInformation($"{Prefix}{nameof(Save)} {{Id}}", id);
        // ok: CA2254
        logger.LogError(error, "Lost {Name}", $"order {id}");
        // ok: CA2254 -- differs: null is a constant
        logger.LogError(error, null);
        // ruleid: CA2254
        logger.LogError("Lost " + 1 + '!');
        // ok: CA2254
        logger.LogInformation(Prefix);
        // ok: CA2254
        logger.Log(LogLevel.Debug, 1, name, error, (state, _) => state);
        // ok: CA2254
        logger.BeginScope($"Order {id}");
        // ok: CA2254
        LogInformation($"Saved {id}");
    }

    void LogInformation(string message) { }
}
