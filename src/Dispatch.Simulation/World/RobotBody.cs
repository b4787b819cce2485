using Dispatch.Formats.Scenarios;
using Dispatch.Planning.Sites;

namespace Dispatch.Simulation.World;

/// <summary>What a simulated robot is doing.</summary>
internal enum RobotActivity
{
    /// <summary>At a node, and free to do something else. The robot may be on a charger.</summary>
    Standing,
    Driving,
    Loading,
    Unloading,

    /// <summary>The battery has run out. The robot says nothing until staff have brought a full one.</summary>
    Flat,
}

/// <summary>A robot as a thing in the world. It does one thing at a time, refuses what is impossible, and decides nothing itself.</summary>
/// <remarks>An activity begins with a call. It ends with <see cref="FinishActivity"/>, once its time is up.</remarks>
/// <param name="index">The robot's position among the world's robots.</param>
internal sealed class RobotBody(ScenarioRobot spec, int index, SimulatedWorld world)
{
    // How long staff take to reach a robot that has run flat, and to give it a full battery.
    private const double RescueSeconds = 1800;

    private readonly List<HoldUp> holdUps = [];

    public ScenarioRobot Spec => spec;

    public string Id => spec.Id;

    public int Index => index;

    /// <summary>The node that the robot is at or, while it drives, has left.</summary>
    public int Node { get; private set; } = world.Site.NodeIndex[spec.Node];

    public string NodeId => SiteDefinition.Nodes[Node].Id;

    /// <summary>The edge that the robot is driving along, if any.</summary>
    public int? Edge { get; private set; }

    public string? EdgeId => Edge is { } edge ? SiteDefinition.Edges[edge].Id : null;

    /// <summary>The task whose load the robot is loading or unloading, or has last handled.</summary>
    public string? HandledTask { get; private set; }

    public RobotActivity Activity { get; private set; }

    /// <summary>When the present activity ends, or when the last one did.</summary>
    public double BusyUntilSeconds { get; private set; }

    /// <summary>Null for a robot that never runs low.</summary>
    public BatteryPack? Battery { get; } = spec.Battery is null ? null : new BatteryPack(spec.Battery, world.NowSeconds);

    public double DrivenSeconds { get; private set; }

    public bool IsStanding => Activity == RobotActivity.Standing;

    /// <summary>Whether the robot has an activity whose time is up.</summary>
    public bool IsDue => !IsStanding && BusyUntilSeconds <= world.NowSeconds;

    /// <summary>The zones that the robot sees, which it does only while it stands at an end of one of their edges.</summary>
    public ReadOnlySpan<int> ZonesInSight => IsStanding ? world.Site.ZonesSeenFrom(Node) : [];

    /// <summary>The nodes and edges with their ids. The world's own site is a graph that goes by indexes.</summary>
    private Site SiteDefinition => world.Site.Site;

    public void AddHoldUp(HoldUp holdUp) => holdUps.Add(holdUp);

    /// <summary>When the robot's present hold-up ends; null if it is free to move.</summary>
    public double? HeldUpUntilSeconds()
    {
        foreach (var holdUp in holdUps)
        {
            if (holdUp.From <= world.NowSeconds && world.NowSeconds < holdUp.Until)
            {
                return holdUp.Until;
            }
        }

        return null;
    }

    /// <summary>Sets off along an edge, unless the edge is blocked or closed, or the robot is held up.</summary>
    /// <exception cref="BrokenRuleException">The edge cannot be entered from the robot's node.</exception>
    public bool TryDepart(int edge)
    {
        var way = SiteDefinition.Edges[edge];
        if (world.Site.Across(edge, Node) is null)
        {
            throw new BrokenRuleException($"{Id} is sent along {way.Id}, which does not leave {NodeId}");
        }

        var isWayShut = world.Blockages.ZoneBlocking(edge) is not null || world.Closures.IsClosed(edge);
        if (isWayShut || HeldUpUntilSeconds() is not null)
        {
            return false;
        }

        var seconds = way.TravelSeconds / spec.SpeedFactor;
        Begin(RobotActivity.Driving, seconds);
        Edge = edge;
        DrivenSeconds += seconds;
        Battery?.DriveUntil(BusyUntilSeconds);
        AddToTrace("move", edge: way.Id);
        return true;
    }

    /// <summary>Gives up the edge that the robot is on, and is back at once at the node that it had left.</summary>
    public void TurnBack()
    {
        Edge = null;
        Activity = RobotActivity.Standing;
        BusyUntilSeconds = world.NowSeconds;
        Battery?.DriveUntil(world.NowSeconds);
    }

    /// <summary>A load counts as picked up from the start of loading.</summary>
    public void BeginLoading(string task, double seconds)
    {
        world.Loads.PickUp(task, spec, Node);
        Begin(RobotActivity.Loading, seconds);
        HandledTask = task;
        AddToTrace("pickup", task: task);
    }

    /// <summary>A load counts as dropped off only at the end of unloading.</summary>
    public void BeginUnloading(string task, double seconds)
    {
        Begin(RobotActivity.Unloading, seconds);
        HandledTask = task;
    }

    /// <summary>Ends the present activity, which leaves the robot standing.</summary>
    /// <returns>The activity that has ended.</returns>
    public RobotActivity FinishActivity()
    {
        var finished = Activity;
        Activity = RobotActivity.Standing;
        if (Edge is { } edge)
        {
            Node = world.Site.OtherEnd(edge, Node);
            Edge = null;
        }

        if (finished == RobotActivity.Unloading)
        {
            world.Loads.DropOff(HandledTask!, spec, Node);
            AddToTrace("dropoff", task: HandledTask);
        }

        return finished;
    }

    /// <summary>
    /// A standing robot whose battery has run out waits for staff. One that runs out while driving first finishes its edge.
    /// </summary>
    public void StopIfFlat()
    {
        if (IsStanding && Battery is { IsFlat: true })
        {
            AddToTrace("flat");
            Begin(RobotActivity.Flat, RescueSeconds);
            Battery.Swap(BusyUntilSeconds);
        }
    }

    /// <summary>Plugs in or unplugs. A robot without a battery does neither.</summary>
    public void SetDocked(bool isDocked)
    {
        if (Battery is not null && Battery.IsDocked != isDocked)
        {
            Battery.IsDocked = isDocked;
            AddToTrace(isDocked ? "charge" : "unplug", node: NodeId);
        }
    }

    private void Begin(RobotActivity activity, double seconds)
    {
        Activity = activity;
        BusyUntilSeconds = world.NowSeconds + seconds;
    }

    private void AddToTrace(string kind, string? edge = null, string? task = null, string? node = null) =>
        world.Trace?.Add(new TraceEvent(world.NowSeconds, Id, kind, edge, task) { Node = node, BatteryPercent = Battery?.Percent });
}
