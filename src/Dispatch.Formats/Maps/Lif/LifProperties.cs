using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps.Lif;

/// <summary>Interprets the properties that a LIF node or edge lists, one set for each type of vehicle.</summary>
internal static class LifProperties
{
    /// <summary>The tags that a node earns by the actions that vehicles may take there.</summary>
    public static List<string> Tags(IEnumerable<LifValue> nodeProperties) =>
        [.. ActionTypes(nodeProperties).Select(TagOfAction).OfType<string>()];

    public static bool HasDoor(IEnumerable<LifValue> edgeProperties) =>
        ActionTypes(edgeProperties).Any(action => action.Contains("DOOR", StringComparison.Ordinal));

    public static bool HasLoadRestriction(LifValue edgeProperties) => !edgeProperties["loadRestriction"].IsAbsent;

    /// <summary>Whether this type of vehicle may use the edge at all, be it loaded or unloaded.</summary>
    public static bool IsOpen(LifValue edgeProperties)
    {
        var restriction = edgeProperties["loadRestriction"];
        var isClosed = restriction["loaded"].IsFalse && restriction["unloaded"].IsFalse;
        return !isClosed;
    }

    /// <summary>The lowest limit of any type of vehicle, so that times are not too hopeful. Infinite if no type has a limit.</summary>
    public static double MaxMetresPerSecond(IEnumerable<LifValue> edgeProperties)
    {
        var lowest = double.PositiveInfinity;
        foreach (var properties in edgeProperties)
        {
            var limit = properties["maxSpeed"].OptionalNumber() ?? 0;
            if (limit > 0)
            {
                lowest = Math.Min(lowest, limit);
            }
        }

        return lowest;
    }

    private static IEnumerable<string> ActionTypes(IEnumerable<LifValue> propertySets)
    {
        var actions = propertySets.SelectMany(properties => properties["actions"].Items());
        return actions.Select(action => action["actionType"].Text?.ToUpperInvariant() ?? "");
    }

    private static string? TagOfAction(string actionType) => actionType switch
    {
        "PICK" or "DROP" => NodeTags.Station,
        "STARTCHARGING" or "CHARGE" => NodeTags.Charger,
        "PARK" or "PARKING" or "STARTPARKING" => NodeTags.Parking,
        _ => null,
    };
}
