using System.Collections.Generic;
using System.Text.Json;
using System.Text.Json.Serialization;

class Exports
{
    static readonly JsonSerializerOptions Shared = new JsonSerializerOptions();

    JsonSerializerOptions kept;

    // ruleid: CA1869
    string Direct(object value) => JsonSerializer.Serialize(value, new JsonSerializerOptions { WriteIndented = true });

    int ThroughLocal(string json)
    {
        // ruleid: CA1869
        JsonSerializerOptions options = new(JsonSerializerDefaults.Web)
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        };
        return JsonSerializer.Deserialize<int>(json, options);
    }

    string Varying(object value, bool isIndented)
    {
        // ruleid: CA1869
        var options = new JsonSerializerOptions { WriteIndented = isIndented };
        return JsonSerializer.Serialize(value, options);
    }

    string Adjusted(object value)
    {
        // ruleid: CA1869
        var options = new JsonSerializerOptions();
        options.Converters.Add(new JsonStringEnumConverter());
        return JsonSerializer.Serialize(value, options);
    }

    // ok: CA1869
    string Cached(object value) => JsonSerializer.Serialize(value, Shared);

    // ok: CA1869
    string MadeOnce(object value) => JsonSerializer.Serialize(value, kept ??= new JsonSerializerOptions());

    // ok: CA1869
    JsonSerializerOptions Create() => new JsonSerializerOptions();

    string Stored(object value)
    {
        // ok: CA1869
        var options = new JsonSerializerOptions();
        kept = options;
        return JsonSerializer.Serialize(value, options);
    }

    string UsedTwice(object value)
    {
        // ok: CA1869
        var options = new JsonSerializerOptions();
        return JsonSerializer.Serialize(value, options) + JsonSerializer.Serialize(value, options);
    }

    IEnumerable<string> UsedInLoop(object[] values)
    {
        // ok: CA1869
        var options = new JsonSerializerOptions();
        foreach (var value in values)
            yield return JsonSerializer.Serialize(value, options);
    }

    // ok: CA1869 -- differs: it runs once
    static readonly string Empty = JsonSerializer.Serialize(0, new JsonSerializerOptions());
}
