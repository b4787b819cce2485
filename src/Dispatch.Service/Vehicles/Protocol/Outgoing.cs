using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Vehicles.Protocol;

/// <summary>A message to a vehicle, in the version that the vehicle speaks.</summary>
/// <remarks>
/// The schemas published with 2.0 spell three fields otherwise than the standard's text and 2.1 do. Vehicles were built to either,
/// and neither forbids further fields, so a 2.0 vehicle gets both spellings.
/// </remarks>
internal sealed record Outgoing(VehicleName To, string Subtopic, Func<JsonObject> Body)
{
    public static Outgoing OrderOf(VehicleRow vehicle, VehicleSession session, VehicleOrder order, DateTimeOffset now) =>
        new(vehicle.Name(), Topics.Order, () =>
        {
            var nodes = order.Nodes.SkipWhile(node => node.SequenceId < order.StitchSequenceId).ToList();
            var message = Header(vehicle, session, session.OrdersSent, now);
            message["orderId"] = order.Id;
            message["orderUpdateId"] = order.UpdateId;
            message["nodes"] = new JsonArray([.. nodes.Select(node => NodeOf(node, order, vehicle, session))]);
            message["edges"] = new JsonArray([.. nodes.Zip(nodes.Skip(1), (from, to) => EdgeOf(from, to, order))]);
            return message;
        });

    public static Outgoing InstantAction(VehicleRow vehicle, VehicleSession session, string type, string id, DateTimeOffset now) =>
        new(vehicle.Name(), Topics.InstantActions, () =>
        {
            var message = Header(vehicle, session, session.InstantActionsSent, now);
            var action = ActionOf(type, id, type == InstantActions.StateRequest ? "NONE" : "HARD");
            if (IsFirstEdition(session))
            {
                action["actionName"] = type;
                message["instantActions"] = new JsonArray(action.DeepClone());
            }

            message["actions"] = new JsonArray(action);
            return message;
        });

    public byte[] ToPayload() => JsonSerializer.SerializeToUtf8Bytes(Body());

    private static bool IsFirstEdition(VehicleSession session) => session.Version is "2.0" or ['2', '.', '0', '.', ..];

    private static JsonObject Header(VehicleRow vehicle, VehicleSession session, uint headerId, DateTimeOffset now) => new()
    {
        ["headerId"] = headerId,
        ["timestamp"] = now.UtcDateTime.ToString("yyyy-MM-ddTHH:mm:ss.fffZ", CultureInfo.InvariantCulture),
        ["version"] = session.Version,
        ["manufacturer"] = vehicle.Manufacturer,
        ["serialNumber"] = vehicle.SerialNumber,
    };

    private static JsonObject NodeOf(OrderNode node, VehicleOrder order, VehicleRow vehicle, VehicleSession session)
    {
        var position = new JsonObject { ["x"] = node.X, ["y"] = node.Y, ["mapId"] = node.MapId };
        position["allowedDeviationXY"] = order.DeviationMetres;
        if (IsFirstEdition(session))
        {
            position["allowedDeviationXy"] = order.DeviationMetres;
        }

        return new()
        {
            ["nodeId"] = node.Id,
            ["sequenceId"] = node.SequenceId,
            ["released"] = order.IsReleased(node),
            ["nodePosition"] = position,
            ["actions"] = node == order.Nodes[^1] && order.Action is { } action ? new JsonArray(ActionOf(action, node, vehicle)) : [],
        };
    }

    private static JsonObject EdgeOf(OrderNode from, OrderNode to, VehicleOrder order) => new()
    {
        ["edgeId"] = to.Edge ?? $"{from.Id}~{to.Id}",
        ["sequenceId"] = to.SequenceId - 1,
        ["released"] = order.IsReleased(to),
        ["startNodeId"] = from.Id,
        ["endNodeId"] = to.Id,
        ["actions"] = new JsonArray(),
    };

    private static JsonObject ActionOf(OrderAction action, OrderNode node, VehicleRow vehicle)
    {
        if (action.Type == ActionType.Charge)
        {
            return ActionOf("startCharging", action.Id, "HARD");
        }

        (string Key, string? Value)[] parameters =
            [("stationType", vehicle.StationType), ("loadType", vehicle.LoadType), ("stationName", node.Id), ("loadId", action.Task)];
        var handover = ActionOf(action.Type == ActionType.Pickup ? "pick" : "drop", action.Id, "HARD");
        handover["actionParameters"] =
            new JsonArray([.. parameters.Select(pair => new JsonObject { ["key"] = pair.Key, ["value"] = pair.Value })]);
        return handover;
    }

    private static JsonObject ActionOf(string type, string id, string blockingType) =>
        new() { ["actionType"] = type, ["actionId"] = id, ["blockingType"] = blockingType };
}

internal static class InstantActions
{
    public const string StateRequest = "stateRequest";
    public const string CancelOrder = "cancelOrder";
    public const string StopCharging = "stopCharging";
}
