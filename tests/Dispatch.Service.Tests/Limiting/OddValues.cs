using System.Text.Json.Nodes;

namespace Dispatch.Service.Tests;

/// <summary>Seeded values at and past the edges of what a field, an id or a query may hold.</summary>
internal sealed class OddValues(int seed)
{
    private static readonly string[] Numbers =
    [
        "0", "-0.0", "-1", "1", "0.05", "0.5", "20", "3600", "1e6", "1e9", "1e12", "2147483647", "2147483648", "9007199254740992",
        "9223372036854775807", "-9223372036854775808", "1e308", "-1e308", "1e999", "5e-324", "1e-9",
    ];

    private static readonly string[] Times =
    [
        "0001-01-01T00:00:00Z", "0001-01-01T00:00:00+14:00", "9999-12-31T23:59:59.9999999Z", "9999-12-31T23:59:59-14:00",
        "9999-12-31T20:00:00Z", "1969-12-31T23:59:59Z", "2026-03-02T08:00:00.0000001Z", "2026-03-02T09:00:00+01:00", "2026-02-30T00:00:00Z",
    ];

    private static readonly string[] Texts =
    [
        "", " ", "\0", "a\0b", "a\r\nb", "a/b", "%", "%00", "%2F", "'\"\\", "{0}", "病棟🏥", "\uffff",
            "NaN", "Infinity", "true", ",", "A", "=", "AA",
        new('x', 200), new('é', 201), new('x', 2000), "pharmacy", "ward-1n5", "f1-c0~f1-c1", "lift-west",
        "robot-1", "sample-1", "stat", "robot",
    ];

    private static readonly string[] Shapes = ["null", "true", "false", "[]", "{}", "[null]", "[[]]", "[1]", "[\"\"]", "[\"\\u0000\"]"];

    private readonly Random random = new(seed);

    public bool OneIn(int chances) => random.Next(chances) == 0;

    public T Pick<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    public string Text() => Pick(Pick([Numbers, Times, Texts]));

    /// <summary>Mostly of the type that is asked for, so that it gets past the parser.</summary>
    public string TextFor(JsonNode schema) => OneIn(4) ? Text() : Pick(PoolFor(schema));

    /// <summary>
    /// The example with one or two of its fields, or of the schema's optional ones, changed. Now and then it is cut short.
    /// </summary>
    public string Mutate(JsonNode example, JsonObject properties)
    {
        var body = example.DeepClone().AsObject();
        for (var left = OneIn(3) ? 2 : 1; left > 0; left--)
        {
            var (name, schema) = Pick([.. properties]);
            if (body[name] is JsonArray { Count: > 0 } list && Pick([.. list]) is JsonObject { Count: > 0 } item)
            {
                var (field, value) = Pick([.. item]);
                item[field] = Json(value?.GetValueKind() == System.Text.Json.JsonValueKind.Number ? Numbers : Texts);
            }
            else
            {
                body[name] = Json(PoolFor(schema));
            }
        }

        if (body.ContainsKey("id") && !OneIn(4))
        {
            body["id"] = $"id-{random.Next()}";
        }

        var text = body.ToJsonString();
        return OneIn(20) ? text[..random.Next(text.Length)] : text;
    }

    private static string[] PoolFor(JsonNode schema) => ((string)schema?["type"], (string)schema?["format"]) switch
    {
        ("number" or "integer", _) => Numbers,
        ("boolean" or "array", _) => Shapes,
        (_, "date-time") => Times,
        _ => Texts,
    };

    private JsonNode Json(string[] pool)
    {
        pool = OneIn(6) ? Pick([Numbers, Times, Texts, Shapes]) : pool;
        return pool == Numbers || pool == Shapes ? JsonNode.Parse(Pick(pool)) : JsonValue.Create(Pick(pool));
    }
}
