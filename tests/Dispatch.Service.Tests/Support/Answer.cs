using System.Globalization;
using System.Net.Http.Headers;
using System.Text.Json.Nodes;

namespace Dispatch.Service.Tests;

internal sealed record Answer(int Status, string Text, HttpResponseHeaders Headers, string MediaType)
{
    public JsonNode Json => JsonNode.Parse(Text);

    /// <summary>A field of the body as text; nested ones are reached with dots.</summary>
    public string this[string path] =>
        path.Split('.').Aggregate(Json, (node, name) => int.TryParse(name, out var index) ? node?[index] : node?[name])?.ToString();

    public double Number(string path) => double.Parse(this[path], CultureInfo.InvariantCulture);

    public DateTimeOffset Time(string path) => DateTimeOffset.Parse(this[path], CultureInfo.InvariantCulture);

    public List<string> Each(string field) => [.. Json["items"].AsArray().Select(item => item[field]?.ToString())];

    /// <summary>A route in one line, such as "pharmacy+t1 f1-c4 ward-1n5-t1".</summary>
    public string Steps => string.Join(' ', Json["steps"].AsArray().Select(step =>
        step["node"] + string.Concat(
            step["actions"].AsArray().Select(action => (string)action["type"] switch
            {
                "pickup" => $"[+{action["task"]}]",
                "dropoff" => $"[-{action["task"]}]",
                var other => $"[{other}]",
            }))));

    public Answer Succeeded()
    {
        Assert.True(Status is >= 200 and < 300, $"{Status}: {Text}");
        return this;
    }

    public void IsProblem(int status, string field, string cause = "")
    {
        Assert.True(status == Status, $"Expected {status}, got {Status}: {Text}");
        Assert.Equal("application/problem+json", MediaType);
        Assert.True(Json["errors"][field] is not null, $"No fault in '{field}': {Text}");
        Assert.Contains(Json["errors"][field].AsArray(), found => ((string)found).Contains(cause, StringComparison.Ordinal));
    }
}
