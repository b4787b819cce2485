using System.Text.Json;
using System.Text.Json.Nodes;

namespace Dispatch.Service.Tests.Releases;

/// <summary>Finds what a release's JSON said and today's does not. Today's objects may have more fields.</summary>
internal static class JsonLosses
{
    // The recorder writes {"$between": [a, b]} for a value that moved with the clock while the release was being asked.
    private const string RangeField = "$between";

    // Exp and Log may differ in their last digit between systems.
    private const double RelativeTolerance = 1e-14;

    /// <returns>A line for each loss, which begins with its path.</returns>
    public static List<string> Find(JsonNode released, JsonNode today, string path)
    {
        if (released is JsonObject fields && !fields.ContainsKey(RangeField) && today is JsonObject todaysFields)
        {
            return InFields(fields, todaysFields, path);
        }

        if (released is JsonArray items && today is JsonArray todaysItems)
        {
            return InItems(items, todaysItems, path);
        }

        if (IsSameValue(released, today))
        {
            return [];
        }

        return [$"{path} was {Show(released)}, and is {Show(today)}"];
    }

    private static List<string> InFields(JsonObject released, JsonObject today, string path)
    {
        List<string> losses = [];
        foreach (var (name, value) in released)
        {
            if (today.TryGetPropertyValue(name, out var todaysValue))
            {
                losses.AddRange(Find(value, todaysValue, $"{path}.{name}"));
            }
            else
            {
                losses.Add($"{path}.{name} is gone");
            }
        }

        return losses;
    }

    private static List<string> InItems(JsonArray released, JsonArray today, string path)
    {
        if (released.Count != today.Count)
        {
            return [$"{path} had {released.Count} items, and has {today.Count}"];
        }

        return [.. released.SelectMany((item, index) => Find(item, today[index], $"{path}[{index}]"))];
    }

    private static bool IsSameValue(JsonNode released, JsonNode today)
    {
        if (released is JsonObject range && range[RangeField] is JsonArray ends)
        {
            return IsBetween(today, ends[0], ends[1]);
        }

        if (IsNumber(released) && IsNumber(today))
        {
            var difference = Math.Abs(Magnitude(released) - Magnitude(today));
            return difference <= RelativeTolerance * Math.Abs(Magnitude(released));
        }

        return JsonNode.DeepEquals(released, today);
    }

    private static bool IsBetween(JsonNode value, JsonNode first, JsonNode second)
    {
        if (JsonNode.DeepEquals(value, first) || JsonNode.DeepEquals(value, second))
        {
            return true;
        }

        if (value?.GetValueKind() != first?.GetValueKind())
        {
            return false;
        }

        var low = Math.Min(Magnitude(first), Magnitude(second));
        var high = Math.Max(Magnitude(first), Magnitude(second));
        return low <= Magnitude(value) && Magnitude(value) <= high;
    }

    private static bool IsNumber(JsonNode value) => value?.GetValueKind() == JsonValueKind.Number;

    /// <summary>A number as it is, and a time in Unix milliseconds.</summary>
    private static double Magnitude(JsonNode value)
    {
        if (IsNumber(value))
        {
            return value.Deserialize<double>();
        }

        return value.Deserialize<DateTimeOffset>().ToUnixTimeMilliseconds();
    }

    private static string Show(JsonNode value) => value?.ToJsonString() ?? "null";
}
