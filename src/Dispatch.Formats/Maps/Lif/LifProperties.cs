using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps.Lif;

/// <summary>Interprets the properties that a LIF node or edge lists, one set for each type of vehicle.</summary>
internal static class LifProperties
{
    public static IEnumerable<string> ActionTypes(IEnumerable<LifValue> propertySets)
    {
        var actions = propertySets.SelectMany(properties => properties.ItemsOf(LifKeys.Actions));
        return actions.Select(action => action["actionType"].Text).OfType<string>();
    }

    /// <summary>The tag that a node earns by an action that vehicles may take there, if any.</summary>
    public static string? TagOfAction(string actionType) => actionType.ToUpperInvariant() switch
    {
        "PICK" or "DROP" => NodeTags.Station,
        "STARTCHARGING" or "CHARGE" => NodeTags.Charger,
        "PARK" or "PARKING" or "STARTPARKING" => NodeTags.Parking,
        _ => null,
    };

    public static bool EndsCharging(string actionType) => actionType.Equals("stopCharging", StringComparison.OrdinalIgnoreCase);

    public static bool IsDoorAction(string actionType) => actionType.Contains("door", StringComparison.OrdinalIgnoreCase);

    /// <summary>LIF 1.0 names a type by an id, and LIF 2.0 by its manufacturer and series.</summary>
    public static IEnumerable<string> VehicleTypes(LifValue properties)
    {
        var ids = properties.ItemsOf(LifKeys.VehicleTypeIds).Select(id => id.OptionalName()).OfType<string>();
        var series = properties["mobileRobotTypes"].Items().Select(type => $"{type["manufacturer"].Text}.{type["seriesName"].Text}");
        return ids.Concat(series);
    }

    public static bool HasLoadRestriction(LifValue edgeProperties) => !edgeProperties["loadRestriction"].IsAbsent;

    /// <summary>Whether this type of vehicle may use the edge at all, be it loaded or unloaded.</summary>
    public static bool IsOpen(LifValue edgeProperties)
    {
        var restriction = edgeProperties["loadRestriction"];
        var isClosed = restriction["loaded"].IsFalse && restriction["unloaded"].IsFalse;
        return !isClosed;
    }

    /// <summary>Each speed limit that is stated, in metres a second.</summary>
    public static List<double> SpeedLimits(IEnumerable<LifValue> edgeProperties)
    {
        var stated = edgeProperties.SelectMany(properties => LifKeys.MaxSpeed.Select(key => properties[key].OptionalNumber()));
        return [.. stated.OfType<double>()];
    }
}
