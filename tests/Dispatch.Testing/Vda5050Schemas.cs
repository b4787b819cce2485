using System.Collections.Concurrent;
using System.Text.Json;
using Json.Schema;

namespace Dispatch.Testing;

/// <summary>The official schemas of VDA 5050 2.1.0, which are third-party data.</summary>
public static class Vda5050Schemas
{
    private static readonly ConcurrentDictionary<string, Lazy<JsonSchema>> Schemas = [];

    /// <summary>Fails the test unless the message is valid on its topic.</summary>
    public static void Check(string subtopic, byte[] payload)
    {
        var path = TestFiles.ThirdParty($"vda5050/2.1.0/{subtopic}.schema");
        var schema = Schemas.GetOrAdd(
            subtopic, _ => new(() => JsonSchema.FromText(File.ReadAllText(path), new() { SchemaRegistry = new() })));
        var message = JsonElement.Parse(payload);
        if (!schema.Value.Evaluate(message, new() { RequireFormatValidation = true }).IsValid)
        {
            var faults = schema.Value.Evaluate(message, new() { RequireFormatValidation = true, OutputFormat = OutputFormat.List });
            Assert.Fail($"Not a valid {subtopic}: {message}\n{JsonSerializer.Serialize(faults)}");
        }
    }
}
