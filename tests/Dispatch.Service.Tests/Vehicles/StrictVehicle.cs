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
    private const int SecondsOffTheSitesEdges = 2;
    private const double ChargePerSecond = 1;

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
        order = ("", 0);
        cancelId = null;
        headerId = 0;
        IsDriving = false;
        secondsLeft = 0;
    }

    public void PushTo(double x, double y, string map) => position = (x, y, map);

    public void Tick()
    {
        if (IsCharging)
        {
            Battery += ChargePerSecond;
        }
        else if (IsDriving)
        {
            Battery -= DrainPerSecond;
        }

        Battery = Math.Clamp(Battery, 0, 100);
        Assert.True(Battery > 0, $"{id} has run flat.");
        if (actionsHere.TryPeek(out var action))
        {
            Act(action);
        }
        else if (cancelId is not null)
        {
            nodes.Clear();
            edges.Clear();
            actionStates[cancelId] = "FINISHED";
            cancelId = null;
            IsDriving = false;
            secondsLeft = 0;
        }
        else
        {
            IsDriving = IsNextEdgeOpen() && !IsCharging;
            if (IsDriving)
            {
                Drive(edges[0], nodes[0]);
            }
        }
    }

    private static (double, double, string) PositionOf(Node node) => (node.X, node.Y, node.Floor);

    private static (double X, double Y, string Map) PositionOf(JsonNode node) =>
        ((double)node["nodePosition"]["x"], (double)node["nodePosition"]["y"], (string)node["nodePosition"]["mapId"]);

    private bool IsNextEdgeOpen() => edges is [var edge, ..] && (bool)edge["released"] && !IsHeldUp(edge);

    // A vehicle can always back out of a blocked edge.
    private bool IsHeldUp(JsonNode edge) => world.BlockedEdges.Contains((string)edge["edgeId"]) && !IsBackingOut(edge);

    private bool IsBackingOut(JsonNode edge) => (string)edge["endNodeId"] == cameFrom && (string)edge["startNodeId"] == "dispatch-start";

    private void Drive(JsonNode edge, JsonNode to)
    {
        var edgeId = (string)edge["edgeId"];
        if (secondsLeft <= 0)
        {
            secondsLeft = world.Site.Edges.FirstOrDefault(known => known.Id == edgeId)?.TravelSeconds ?? SecondsOffTheSitesEdges;
        }

        var target = PositionOf(to);
        var share = Math.Min(1, 1 / secondsLeft);
        secondsLeft--;
        position = (position.X + (share * (target.X - position.X)), position.Y + (share * (target.Y - position.Y)), position.Map);
        if (secondsLeft <= 0)
        {
            position = target;
            DrivenEdges.Add(edgeId);
            edges.RemoveAt(0);
            ReachNextNode();
            IsDriving = actionsHere.Count == 0 && IsNextEdgeOpen();
        }
    }

    private void ReachNextNode()
    {
        lastNode = IdsOf(nodes[0]);
        secondsLeft = 0;
        if (lastNode.Id != "dispatch-start")
        {
            cameFrom = lastNode.Id;
        }

        nodes[0]["actions"].AsArray().ToList().ForEach(actionsHere.Enqueue);
        nodes.RemoveAt(0);
    }

    /// <summary>Once begun, an action cannot be stopped.</summary>
    private void Act(JsonNode action)
    {
        var actionId = (string)action["actionId"];
        if (actionStates[actionId] == "WAITING")
        {
            actionStates[actionId] = "RUNNING";
            secondsLeft = ActionSeconds;
            return;
        }

        secondsLeft--;
        if (secondsLeft <= 0)
        {
            actionsHere.Dequeue();
            EndAction(action);
        }
    }

    private void EndAction(JsonNode action)
    {
        var type = (string)action["actionType"];
        var fails = Failing.Contains(type);
        actionStates[(string)action["actionId"]] = fails ? "FAILED" : "FINISHED";
        if (fails)
        {
            return;
        }

        if (type == "startCharging")
        {
            IsCharging = true;
            return;
        }

        var task = (string)action["actionParameters"].AsArray().Single(parameter => (string)parameter["key"] == "loadId")["value"];
        if (type == "pick")
        {
            world.MoveLoad(id, type, task, from: Node, to: id);
        }
        else
        {
            world.MoveLoad(id, type, task, from: id, to: Node);
        }
    }
}
