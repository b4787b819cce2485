using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Dispatch.Service.Tests.Releases;

/// <summary>An OpenAPI document as plain statements, so that two versions can be compared as sets.</summary>
internal sealed partial class ApiSurface
{
    private readonly JsonNode schemas;

    /// <summary>What a client may rely on. A later version may add to these.</summary>
    private readonly HashSet<string> promises = [];

    /// <summary>What a client must send. A later version may add to these only within something that is new itself.</summary>
    private readonly HashSet<Demand> demands = [];

    public ApiSurface(JsonNode document)
    {
        schemas = document["components"]["schemas"];
        foreach (var (path, operations) in FieldsOf(document["paths"]))
        {
            foreach (var (method, operation) in FieldsOf(operations))
            {
                AddOperation($"{method.ToUpperInvariant()} {path}", operation);
            }
        }
    }

    private enum Direction
    {
        Request,
        Response,
    }

    /// <summary>A line for each way in which a client of this version would fail with the later one.</summary>
    public List<string> BreaksIn(ApiSurface later)
    {
        var lostPromises = promises.Except(later.promises);
        var newDemands = later.demands.Except(demands).Where(demand => promises.Contains($"{demand.Owner} exists"));
        return
        [
            .. lostPromises.Select(promise => $"No longer true: {promise}"),
            .. newDemands.Select(demand => $"Now required: {demand.Owner} {demand.Part}"),
        ];
    }

    [GeneratedRegex(@"\*\*Roles:\*\* (?<roles>[a-z, ]+)\.")]
    private static partial Regex RoleList();

    private static JsonObject FieldsOf(JsonNode node) => node?.AsObject() ?? [];

    private static JsonArray ItemsOf(JsonNode node) => node?.AsArray() ?? [];

    private static bool IsTrue(JsonNode flag) => (bool?)flag == true;

    private void AddOperation(string route, JsonNode operation)
    {
        promises.Add($"{route} exists");
        promises.Add($"{route} is named {operation["operationId"]}");

        var roles = RoleList().Match($"{operation["description"]}").Groups["roles"].Value;
        promises.UnionWith(roles.Split(", ").Select(role => $"{route} admits the role {role}"));

        foreach (var parameter in ItemsOf(operation["parameters"]))
        {
            var name = $"{parameter["in"]} parameter {parameter["name"]}";
            AddSchema($"{route} {name}", parameter["schema"], Direction.Request);
            if (IsTrue(parameter["required"]))
            {
                demands.Add(new Demand(route, name));
            }
        }

        if (operation["requestBody"] is { } body)
        {
            AddContent($"{route} request", body, Direction.Request);
            if (IsTrue(body["required"]))
            {
                demands.Add(new Demand(route, "body"));
            }
        }

        foreach (var (status, response) in FieldsOf(operation["responses"]))
        {
            promises.Add($"{route} answer {status} exists");
            AddContent($"{route} answer {status}", response, Direction.Response);
        }
    }

    private void AddContent(string place, JsonNode body, Direction direction)
    {
        foreach (var (mediaType, content) in FieldsOf(body["content"]))
        {
            AddSchema($"{place} {mediaType} $", content["schema"], direction);
        }
    }

    private void AddSchema(string place, JsonNode schema, Direction direction)
    {
        promises.Add($"{place} exists");
        AddNullability(place, IsTrue(schema["nullable"]), direction);

        var definition = Resolve(schema);
        promises.Add($"{place} is of type {definition["type"]} {definition["format"]}".TrimEnd());
        promises.UnionWith(ItemsOf(definition["enum"]).Select(value => $"{place} may be {value}"));
        AddFields(place, definition, direction);

        if (definition["items"] is { } item)
        {
            AddSchema($"{place}[]", item, direction);
        }

        if (definition["additionalProperties"] is JsonObject entry)
        {
            AddSchema($"{place}.*", entry, direction);
        }
    }

    private void AddNullability(string place, bool isNullable, Direction direction)
    {
        if (direction == Direction.Request && isNullable)
        {
            promises.Add($"{place} may be null");
        }

        if (direction == Direction.Response && !isNullable)
        {
            promises.Add($"{place} is never null");
        }
    }

    private void AddFields(string place, JsonNode definition, Direction direction)
    {
        foreach (var (name, field) in FieldsOf(definition["properties"]))
        {
            AddSchema($"{place}.{name}", field, direction);
        }

        foreach (var name in ItemsOf(definition["required"]))
        {
            if (direction == Direction.Request)
            {
                demands.Add(new Demand(place, $"field {name}"));
            }
            else
            {
                promises.Add($"{place}.{name} is always there");
            }
        }
    }

    /// <summary>Follows a reference. The generator wraps one in an <c>allOf</c> when it has a description to put beside it.</summary>
    private JsonNode Resolve(JsonNode schema)
    {
        if (schema["allOf"] is JsonArray wrapped)
        {
            return Resolve(wrapped.Single());
        }

        if (schema["$ref"] is { } reference)
        {
            var name = reference.ToString().Split('/')[^1];
            return schemas[name];
        }

        return schema;
    }

    /// <param name="Owner">The route, or the object in a request, that must have the part.</param>
    private sealed record Demand(string Owner, string Part);
}
