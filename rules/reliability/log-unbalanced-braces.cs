using Microsoft.Extensions.Logging;

class Orders(ILogger logger)
{
    void Unbalanced(int id)
    {
        // ruleid: CA2023
        logger.LogInformation("Order {Id is late", id);
        // ruleid: CA2023
        logger.LogInformation("Order Id} is late", id);
        // ruleid: CA2023
        logger.LogInformation("Order {Id}} is late", id);
        // ruleid: CA2023
        logger.LogInformation("Order {Id {User}", id);
        logger.LogDebug(
            // ruleid: CA2023
            """Sent { "order": { "id": {Id} } }""", id);
        // ruleid: CA2023
        LoggerMessage.DefineScope<int>("Order {Id} {");
    }

    void Balanced(int id, string template)
    {
        // ok: CA2023
        logger.LogInformation("Order {Id} is late", id);
        // ok: CA2023
        logger.LogInformation("Order {{{Id}}}", id);
        // ok: CA2023
        logger.LogInformation("""Sent {{ "id": {Id} }}""", id);
        // ok: CA2023
        logger.LogInformation("{{");
        // ok: CA2023
        logger.LogInformation(template, id);
        // ok: CA2023
        logger.LogInformation("Order {Id}", "}");
        // ok: CA2023
        Console.WriteLine("Order {Id");
    }
}
