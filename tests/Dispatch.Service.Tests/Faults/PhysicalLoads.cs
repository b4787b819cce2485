using Dispatch.Simulation.World;

namespace Dispatch.Service.Tests.Faults;

/// <summary>Where the loads really are, and which of them the service has an excuse for being wrong about.</summary>
internal sealed class PhysicalLoads(SimulatedWorld world, Timeline timeline)
{
    private readonly HashSet<string> movedByHand = [];

    public List<string> Tasks { get; } = [];

    /// <summary>The loads that a robot or a person has moved, and whose report has not been answered yet.</summary>
    public HashSet<string> Unreported { get; } = [];

    public bool HasHistoryGoneBack { get; set; }

    /// <summary>Null while a robot carries the load.</summary>
    public string NodeOf(string task) => world.Loads.PlaceOf(task)?.Node is { } node ? world.Site.Site.Nodes[node].Id : null;

    /// <summary>Null while the load lies at a node.</summary>
    public string CarrierOf(string task) => world.Loads.PlaceOf(task)?.Carrier;

    public void Add(string task, int size, string node)
    {
        Tasks.Add(task);
        world.Loads.Add(task, size, world.Site.NodeIndex[node]);
    }

    public bool HasRoomFor(string task, RobotBody robot)
    {
        var carried = Tasks.Where(other => CarrierOf(other) == robot.Id);
        return carried.Append(task).Sum(other => world.Loads.PlaceOf(other).Value.Size) <= robot.Spec.Capacity;
    }

    public bool WasMovedByHand(string task) => movedByHand.Contains(task);

    /// <summary>Whether a route may have been made without knowing where the load is.</summary>
    public bool MayBeOutOfStep(string task) => HasHistoryGoneBack || WasMovedByHand(task);

    public void MoveByHand(string task, string nodeId)
    {
        var node = world.Site.NodeIndex[nodeId];
        if (CarrierOf(task) is { } carrier)
        {
            world.Loads.DropOff(task, world.Robots.Single(robot => robot.Id == carrier).Spec, node);
        }
        else
        {
            world.Loads.Add(task, world.Loads.PlaceOf(task).Value.Size, node);
        }

        movedByHand.Add(task);
        timeline.Record($"staff carry {task} to {nodeId}");
    }
}
