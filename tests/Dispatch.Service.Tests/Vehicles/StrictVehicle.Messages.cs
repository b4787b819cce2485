using System.Text.Json;
using System.Text.Json.Nodes;

namespace Dispatch.Service.Tests.Vehicles;

internal sealed partial class StrictVehicle
{
    public const string Manufacturer = "acme";

    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(30);

    private (string Id, int Sequence) decisionPoint;
    private (string Gist, DateTimeOffset At) lastSaid;
    private int headerId;

    public TimeSpan ClockError { get; set; }

    public void Receive(string subtopic, JsonNode message)
    {
        Assert.Equal(Version, (string)message["version"]);
        if (subtopic == "order")
        {
            TakeOrder(message);
        }
        else
        {
            message["actions"].AsArray().ToList().ForEach(TakeInstantAction);
        }
    }

    /// <summary>Its state, if anything but its exact position and battery has changed or it has long been silent.</summary>
    public JsonObject StateIfDue(DateTimeOffset now)
    {
        var state = JsonSerializer.SerializeToNode(new
        {
            orderId = order.Id,
            orderUpdateId = order.UpdateId,
            lastNodeId = lastNode.Id,
            lastNodeSequenceId = lastNode.Sequence,
            nodeStates = nodes.Select(
                node => new { nodeId = node["nodeId"], sequenceId = node["sequenceId"], released = node["released"] }),
            edgeStates = edges.Select(
                edge => new { edgeId = edge["edgeId"], sequenceId = edge["sequenceId"], released = edge["released"] }),
            actionStates = actionStates.Select(action => new { actionId = action.Key, actionStatus = action.Value }),
            driving = IsDriving,
            operatingMode = "AUTOMATIC",
            errors = refusals,
            safetyState = new { eStop = "NONE", fieldViolation = false },
            batteryState = new { batteryCharge = Math.Floor(Battery), charging = IsCharging },
            agvPosition = new { x = 0, y = 0, theta = 0, mapId = position.Map, positionInitialized = true },
        }).AsObject();
        if (ListsLoads)
        {
            state["loads"] = JsonSerializer.SerializeToNode(world.Loads.Where(load => load.Value == id).Select(_ => new { }));
        }

        Amend?.Invoke(state);
        var gist = state.ToJsonString();
        if (gist == lastSaid.Gist && now - lastSaid.At < LongestSilence && headerId > 0)
        {
            return null;
        }

        lastSaid = (gist, now);
        if (state["agvPosition"] is { } where)
        {
            (where["x"], where["y"]) = (position.X, position.Y);
        }

        return WithHeader(state, now);
    }

    public JsonObject Connection(string state, DateTimeOffset now) => WithHeader(new() { ["connectionState"] = state }, now);

    private JsonObject WithHeader(JsonObject message, DateTimeOffset now)
    {
        (message["headerId"], message["timestamp"], message["version"]) = (headerId++, (now + ClockError).UtcDateTime, Version);
        (message["manufacturer"], message["serialNumber"]) = (Manufacturer, id);
        return message;
    }

    private void TakeInstantAction(JsonNode action)
    {
        var (actionId, type) = ((string)action["actionId"], (string)action["actionType"]);
        if (!actionStates.TryAdd(actionId, type == "cancelOrder" ? "FAILED" : "FINISHED"))
        {
            return;
        }

        IsCharging &= type != "stopCharging";
        if (type == "cancelOrder" && !IsIdle && cancelId is null)
        {
            actionStates.Where(other => other.Value == "WAITING").ToList().ForEach(other => actionStates[other.Key] = "FAILED");
            (actionStates[actionId], cancelId) = ("RUNNING", actionId);
            if (!IsHandling)
            {
                actionsHere.Clear();
            }
        }
    }

    private void TakeOrder(JsonNode message)
    {
        var (next, path, ways) = (((string)message["orderId"], (int)message["orderUpdateId"]), Items("nodes"), Items("edges"));
        var (first, isUpdate) = (((string)path[0]["nodeId"], (int)path[0]["sequenceId"]), next.Item1 == order.Id);
        CheckShape(path, ways);
        if (isUpdate && next.Item2 <= order.UpdateId)
        {
            return;
        }

        var start = PositionOf(path[0]);
        var refusal = RefusesWith ?? (IsCharging || cancelId is not null ? "orderError"
            : isUpdate ? nodes.Count == 0 && first != lastNode ? "orderUpdateError" : null
            : !IsIdle || next.Item2 > 0 ? "orderError"
            : start.Map != position.Map || double.Hypot(start.X - position.X, start.Y - position.Y) > 0.5 ? "noRouteError"
            : null);
        refusals.Clear();
        if (refusal is not null)
        {
            refusals.Add(new
            {
                errorType = refusal,
                errorLevel = "WARNING",
                errorReferences = new[] { new { referenceKey = "orderId", referenceValue = next.Item1 } },
            });
            return;
        }

        if (isUpdate)
        {
            Assert.Equal(decisionPoint, first);
            Assert.Empty(path[0]["actions"].AsArray());
            nodes.Where(node => !(bool)node["released"]).SelectMany(ActionIds).ToList().ForEach(dropped => actionStates.Remove(dropped));
            nodes.RemoveAll(node => !(bool)node["released"]);
            edges.RemoveAll(edge => !(bool)edge["released"]);
        }
        else
        {
            actionStates.Clear();
        }

        var last = path.Last(node => (bool)node["released"]);
        (order, decisionPoint) = (next, ((string)last["nodeId"], (int)last["sequenceId"]));
        path.SelectMany(ActionIds).ToList().ForEach(actionId => actionStates.Add(actionId, "WAITING"));
        nodes.AddRange(path.Skip(isUpdate ? 1 : 0));
        edges.AddRange(ways);
        if (!isUpdate)
        {
            Reach();
        }

        List<JsonNode> Items(string name) => [.. message[name].AsArray()];

        static IEnumerable<string> ActionIds(JsonNode node) => node["actions"].AsArray().Select(action => (string)action["actionId"]);
    }

    private static void CheckShape(List<JsonNode> path, List<JsonNode> ways)
    {
        Assert.True((bool)path[0]["released"]);
        Assert.Equal(0, (int)path[0]["sequenceId"] % 2);
        Assert.Equal(path.Count - 1, ways.Count);
        foreach (var (from, edge, to) in path.Zip(ways, path.Skip(1)))
        {
            Assert.Equal(((string)from["nodeId"], (string)to["nodeId"]), ((string)edge["startNodeId"], (string)edge["endNodeId"]));
            Assert.Equal(((int)from["sequenceId"] + 1, (int)from["sequenceId"] + 2), ((int)edge["sequenceId"], (int)to["sequenceId"]));
            Assert.Equal((bool)to["released"], (bool)edge["released"]);
            Assert.True((bool)from["released"] || !(bool)to["released"]);
        }
    }
}
