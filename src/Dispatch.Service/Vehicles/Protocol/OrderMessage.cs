using System.Text.Json.Nodes;
using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Vehicles.Protocol;

/// <summary>
/// The VDA 5050 message for a new order, or for an update of one. The vehicle may drive only the nodes and edges that are released.
/// </summary>
internal sealed class OrderMessage(VehicleRow vehicle, VehicleSession session, VehicleOrder order, DateTimeOffset sentAt)
    : OutgoingMessage(vehicle, session.Version, headerId: session.OrdersSent, sentAt)
{
    /// <summary>The id of an order's first node when the vehicle stands on none of the site's.</summary>
    public const string TemporaryNodeId = "dispatch-start";

    public override string Subtopic => Topics.Order;

    protected override void AddBody(JsonObject message)
    {
        // An update begins at the last node that was released before it.
        var nodes = order.Nodes.SkipWhile(node => node.SequenceId < order.StitchSequenceId).ToList();
        var edges = nodes.Zip(nodes.Skip(1), EdgeJson);
        message["orderId"] = order.Id;
        message["orderUpdateId"] = order.UpdateId;
        message["nodes"] = new JsonArray([.. nodes.Select(NodeJson)]);
        message["edges"] = new JsonArray([.. edges]);
    }

    private static JsonObject ParameterJson(string key, string? value) => new() { ["key"] = key, ["value"] = value };

    private JsonObject NodeJson(OrderNode node)
    {
        var actions = new JsonArray();
        if (node == order.Nodes[^1] && order.Action is { } action)
        {
            actions.Add(NodeActionJson(action, node));
        }

        return new JsonObject
        {
            ["nodeId"] = node.Id,
            ["sequenceId"] = node.SequenceId,
            ["released"] = order.IsReleased(node),
            ["nodePosition"] = PositionJson(node),
            ["actions"] = actions,
        };
    }

    private JsonObject PositionJson(OrderNode node)
    {
        var position = new JsonObject
        {
            ["x"] = node.X,
            ["y"] = node.Y,
            ["mapId"] = node.MapId,
            ["allowedDeviationXY"] = order.DeviationMetres,
        };
        if (NeedsBothSpellings)
        {
            position["allowedDeviationXy"] = order.DeviationMetres;
        }

        return position;
    }

    private JsonObject EdgeJson(OrderNode from, OrderNode to) => new()
    {
        ["edgeId"] = to.Edge ?? $"{from.Id}~{to.Id}",
        ["sequenceId"] = to.SequenceId - 1,
        ["released"] = order.IsReleased(to),
        ["startNodeId"] = from.Id,
        ["endNodeId"] = to.Id,
        ["actions"] = new JsonArray(),
    };

    private JsonObject NodeActionJson(OrderAction action, OrderNode node)
    {
        if (action.Type == ActionType.Charge)
        {
            return ActionJson("startCharging", action.Id, BlocksEverything);
        }

        var actionType = action.Type == ActionType.Pickup ? "pick" : "drop";
        var handover = ActionJson(actionType, action.Id, BlocksEverything);
        handover["actionParameters"] = new JsonArray(
            ParameterJson("stationType", Vehicle.StationType),
            ParameterJson("loadType", Vehicle.LoadType),
            ParameterJson("stationName", node.Id),
            ParameterJson("loadId", action.Task));
        return handover;
    }
}
