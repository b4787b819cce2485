using System.Text.Json.Nodes;
using Dispatch.Planning.Sites;

namespace Dispatch.Service.Tests.Vehicles;

/// <summary>
/// A vehicle that keeps to the standard's text, a second at a time. It refuses what the standard has it refuse, and fails the test on
/// what no fleet control may send.
/// </summary>
internal sealed partial class StrictVehicle(string id, string start, PhysicalWorld world)
{
    private const int ActionSeconds = 3;

    private readonly List<JsonNode> nodes = [];
    private readonly List<JsonNode> edges = [];
    private readonly Dictionary<string, string> actionStates = [];
    private readonly Queue<JsonNode> actionsHere = [];
    private readonly List<object> refusals = [];
    private (double X, double Y, string Map) position = PositionOf(world.NodeOf(start));
    private (string Id, int Sequence) lastNode = (start, 0);
    private (string Id, int UpdateId) order = ("", 0);
    private string cameFrom = start;
    private string cancelId;
    private double secondsLeft;

    public string Id => id;

    public string Node => lastNode.Id;

    public string Version { get; init; } = "2.1.0";

    public bool ListsLoads { get; init; } = true;

    public double Battery { get; set; } = 100;

    public double DrainPerSecond { get; set; }

    public bool IsCharging { get; private set; }

    public bool IsDriving { get; private set; }

    public bool IsHandling => actionsHere.TryPeek(out var action) && actionStates[(string)action["actionId"]] == "RUNNING";

    /// <summary>The types of action that go wrong.</summary>
    public HashSet<string> Failing { get; } = [];

    /// <summary>Changes the state before it is sent.</summary>
    public Action<JsonObject> Amend { get; set; }

    public string RefusesWith { get; set; }

    public List<string> DrivenEdges { get; } = [];

    private bool IsIdle => nodes.Count == 0 && actionsHere.Count == 0;

    public void Restart()
    {
        nodes.Clear();
        edges.Clear();
        actionStates.Clear();
        actionsHere.Clear();
        (order, cancelId, headerId, IsDriving, secondsLeft) = (("", 0), null, 0, false, 0);
    }

    public void PushTo(double x, double y, string map) => position = (x, y, map);

    public void Tick()
    {
        Battery = Math.Clamp(Battery + (IsCharging ? 1 : IsDriving ? -DrainPerSecond : 0), 0, 100);
        Assert.True(Battery > 0, $"{id} has run flat.");
        if (actionsHere.TryPeek(out var action))
        {
            Act(action);
        }
        else if (cancelId is not null)
        {
            nodes.Clear();
            edges.Clear();
            (actionStates[cancelId], cancelId, IsDriving, secondsLeft) = ("FINISHED", null, false, 0);
        }
        else
        {
            IsDriving = edges is [var edge, ..] && (bool)edge["released"] && !IsHeldUp(edge) && !IsCharging;
            if (IsDriving)
            {
                Drive(edges[0], nodes[0]);
            }
        }
    }

    private static (double, double, string) PositionOf(Node node) => (node.X, node.Y, node.Floor);

    private static (double X, double Y, string Map) PositionOf(JsonNode node) =>
        ((double)node["nodePosition"]["x"], (double)node["nodePosition"]["y"], (string)node["nodePosition"]["mapId"]);

    // A vehicle can always back out of a blocked edge.
    private bool IsHeldUp(JsonNode edge) => world.BlockedEdges.Contains((string)edge["edgeId"]) && !IsBackingOut(edge);

    private bool IsBackingOut(JsonNode edge) => (string)edge["endNodeId"] == cameFrom && (string)edge["startNodeId"] == "dispatch-start";

    private void Drive(JsonNode edge, JsonNode to)
    {
        secondsLeft = secondsLeft > 0
            ? secondsLeft
            : world.Site.Edges.FirstOrDefault(known => known.Id == (string)edge["edgeId"])?.TravelSeconds ?? 2;
        var (target, share) = (PositionOf(to), Math.Min(1, 1 / secondsLeft--));
        position = (position.X + (share * (target.X - position.X)), position.Y + (share * (target.Y - position.Y)), position.Map);
        if (secondsLeft <= 0)
        {
            position = target;
            DrivenEdges.Add((string)edge["edgeId"]);
            edges.RemoveAt(0);
            Reach();
            IsDriving = actionsHere.Count == 0 && edges is [var next, ..] && (bool)next["released"] && !IsHeldUp(next);
        }
    }

    private void Reach()
    {
        (lastNode, secondsLeft) = (((string)nodes[0]["nodeId"], (int)nodes[0]["sequenceId"]), 0);
        cameFrom = lastNode.Id == "dispatch-start" ? cameFrom : lastNode.Id;
        nodes[0]["actions"].AsArray().ToList().ForEach(actionsHere.Enqueue);
        nodes.RemoveAt(0);
    }

    /// <summary>Once begun, an action cannot be stopped.</summary>
    private void Act(JsonNode action)
    {
        var (actionId, type) = ((string)action["actionId"], (string)action["actionType"]);
        if (actionStates[actionId] == "WAITING")
        {
            (actionStates[actionId], secondsLeft) = ("RUNNING", ActionSeconds);
        }
        else if (--secondsLeft <= 0)
        {
            actionsHere.Dequeue();
            actionStates[actionId] = Failing.Contains(type) ? "FAILED" : "FINISHED";
            var task = (string)action["actionParameters"]?.AsArray().Single(parameter => (string)parameter["key"] == "loadId")["value"];
            IsCharging |= type == "startCharging" && !Failing.Contains(type);
            if (task is not null && !Failing.Contains(type))
            {
                world.Move(id, type, task, type == "pick" ? Node : id, type == "pick" ? id : Node);
            }
        }
    }
}
