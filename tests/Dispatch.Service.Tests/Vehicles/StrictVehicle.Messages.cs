using System.Text.Json;
using System.Text.Json.Nodes;

namespace Dispatch.Service.Tests.Vehicles;

internal sealed partial class StrictVehicle
{
    public const string Manufacturer = "acme";

    private static readonly TimeSpan MaxSilence = TimeSpan.FromSeconds(30);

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
        if (gist == lastSaid.Gist && now - lastSaid.At < MaxSilence && headerId > 0)
        {
            return null;
        }

        lastSaid = (gist, now);
        if (state["agvPosition"] is { } where)
        {
            where["x"] = position.X;
            where["y"] = position.Y;
        }

        return WithHeader(state, now);
    }

    public JsonObject Connection(string state, DateTimeOffset now) => WithHeader(new() { ["connectionState"] = state }, now);

    private static (string Id, int Sequence) IdsOf(JsonNode node) => ((string)node["nodeId"], (int)node["sequenceId"]);

    private static IEnumerable<string> ActionIdsOf(JsonNode node) => node["actions"].AsArray().Select(action => (string)action["actionId"]);

    private JsonObject WithHeader(JsonObject message, DateTimeOffset now)
    {
        message["headerId"] = headerId;
        message["timestamp"] = (now + ClockError).UtcDateTime;
        message["version"] = Version;
        message["manufacturer"] = Manufacturer;
        message["serialNumber"] = id;
        headerId++;
        return message;
    }

    private void TakeInstantAction(JsonNode action)
    {
        var actionId = (string)action["actionId"];
        var type = (string)action["actionType"];
        if (actionStates.ContainsKey(actionId))
        {
            return;
        }

        // A cancel fails unless there is something to cancel.
        actionStates[actionId] = type == "cancelOrder" ? "FAILED" : "FINISHED";
        if (type == "stopCharging")
        {
            IsCharging = false;
        }

        if (type == "cancelOrder" && !IsIdle && cancelId is null)
        {
            actionStates.Where(other => other.Value == "WAITING").ToList().ForEach(other => actionStates[other.Key] = "FAILED");
            actionStates[actionId] = "RUNNING";
            cancelId = actionId;
            if (!IsHandling)
            {
                actionsHere.Clear();
            }
        }
    }

    private void TakeOrder(JsonNode message)
    {
        var orderId = (string)message["orderId"];
        var updateId = (int)message["orderUpdateId"];
        List<JsonNode> path = [.. message["nodes"].AsArray()];
        List<JsonNode> ways = [.. message["edges"].AsArray()];
        CheckShape(path, ways);
        var isUpdate = orderId == order.Id;
        if (isUpdate && updateId <= order.UpdateId)
        {
            return;
        }

        refusals.Clear();
        var refusal = RefusesWith ?? FindRefusal(isUpdate, updateId, path[0]);
        if (refusal is not null)
        {
            refusals.Add(new
            {
                errorType = refusal,
                errorLevel = "WARNING",
                errorReferences = new[] { new { referenceKey = "orderId", referenceValue = orderId } },
            });
            return;
        }

        if (isUpdate)
        {
            Assert.Equal(decisionPoint, IdsOf(path[0]));
            Assert.Empty(path[0]["actions"].AsArray());
            DropHorizon();
        }
        else
        {
            actionStates.Clear();
        }

        order = (orderId, updateId);
        decisionPoint = IdsOf(path.Last(node => (bool)node["released"]));
        path.SelectMany(ActionIdsOf).ToList().ForEach(actionId => actionStates.Add(actionId, "WAITING"));
        nodes.AddRange(path.Skip(isUpdate ? 1 : 0));
        edges.AddRange(ways);
        if (!isUpdate)
        {
            ReachNextNode();
        }
    }

    /// <returns>The type of the error with which the standard has it refuse the order, if any.</returns>
    private string FindRefusal(bool isUpdate, int updateId, JsonNode firstNode)
    {
        if (IsCharging || cancelId is not null)
        {
            return "orderError";
        }

        if (isUpdate)
        {
            var beginsElsewhere = nodes.Count == 0 && IdsOf(firstNode) != lastNode;
            return beginsElsewhere ? "orderUpdateError" : null;
        }

        if (!IsIdle || updateId > 0)
        {
            return "orderError";
        }

        var first = PositionOf(firstNode);
        var isOutOfReach = first.Map != position.Map || double.Hypot(first.X - position.X, first.Y - position.Y) > 0.5;
        return isOutOfReach ? "noRouteError" : null;
    }

    private void DropHorizon()
    {
        foreach (var actionId in nodes.Where(node => !(bool)node["released"]).SelectMany(ActionIdsOf))
        {
            actionStates.Remove(actionId);
        }

        nodes.RemoveAll(node => !(bool)node["released"]);
        edges.RemoveAll(edge => !(bool)edge["released"]);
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
