using System.Text.Json;

namespace Dispatch.Formats.Maps.Lif;

/// <summary>The keys that LIF 2.0 has renamed, and the search for what a file says that <see cref="LifReader"/> does not use.</summary>
internal static class LifKeys
{
    public static readonly string[] NodeProperties = ["vehicleTypeNodeProperties", "mobileRobotTypeNodeProperties"];
    public static readonly string[] EdgeProperties = ["vehicleTypeEdgeProperties", "mobileRobotTypeEdgeProperties"];
    public static readonly string[] Actions = ["actions", "requiredActions", "feasibleActions"];
    public static readonly string[] MaxSpeed = ["maxSpeed", "maximumSpeed"];
    public static readonly string[] VehicleTypeIds = ["vehicleTypeId", "vehicleTypeIds", "mobileRobotTypeId", "mobileRobotTypeIds"];

    private static readonly string[] OfAnyProperties = [.. VehicleTypeIds, "mobileRobotTypes", .. Actions];

    private static readonly JsonKeys Used = new JsonKeys()
        .In([UnusedKeys.TopLevel], ["metaInformation", "origins", "layouts"])
        .In(["origins"], ["originId", "layouts"])
        .In(["layouts"], ["layoutId", "layoutLevelId", "nodes", "edges", "stations"])
        .In(["nodes"], ["nodeId", "mapId", "nodePosition", .. NodeProperties])
        .In(["nodePosition"], ["x", "y"])
        .In(NodeProperties, OfAnyProperties)
        .In(["edges"], ["edgeId", "startNodeId", "endNodeId", .. EdgeProperties])
        .In(EdgeProperties, [.. OfAnyProperties, .. MaxSpeed, "loadRestriction", "trajectory", "physicalLineGuidedProperty"])
        .In(["loadRestriction"], ["loaded", "unloaded", "loadSetNames"])
        .In(["trajectory"], ["degree", "knotVector", "controlPoints"])
        .In(["controlPoints"], ["x", "y", "weight"])
        .In(["physicalLineGuidedProperty"], ["length"])
        .In(Actions, ["actionType"])
        .In(["stations"], ["stationId", "stationName", "interactionNodeIds"]);

    private static readonly string[] Descriptive =
    [
        "$schema", "originDescription", "originDescriptor", "layoutName", "layoutVersion", "layoutDescription", "layoutDescriptor",
        "nodeName", "nodeDescription", "nodeDescriptor", "edgeName", "edgeDescription", "edgeDescriptor",
        "actionDescription", "actionDescriptor", "stationDescription", "stationDescriptor", "stationPosition",
    ];

    public static UnusedKeys FindUnused(JsonElement root)
    {
        var unused = new UnusedKeys(Descriptive);
        Used.FindUnused(root, unused);
        return unused;
    }
}
