using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Zones;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Commands.Robots;

/// <summary>A robot is at a node, or has left the node along an edge. The report is also the robot's heartbeat.</summary>
internal sealed record ReportPosition(string Robot, string Node, string? Edge = null) : ICommand
{
    // A report whose sequence number is this far behind is not just late: the robot has rebooted, and counts from the start again.
    private const long MaxOvertakenReports = 100;

    // A reboot is believed only once the stored position is this old.
    private static readonly TimeSpan MaxDelay = TimeSpan.FromSeconds(30);

    public double? BatteryPercent { get; init; }

    /// <summary>The robot gave a figure for its battery that is no reading.</summary>
    public bool IsBatteryLeftOut { get; init; }

    /// <summary>A number that rises with each report, so that a report which arrives late is known as such.</summary>
    public long? Sequence { get; init; }

    /// <summary>The report is from a VDA 5050 vehicle. Its messages have been put in order already.</summary>
    public bool IsFromVehicle { get; init; }

    /// <summary>Whether the report says nothing but that the robot is still there.</summary>
    public bool IsOnlyAHeartbeatOf(RobotRow robot)
    {
        // A gap in the numbers means that an earlier report is still on its way. This number must be stored, or that report would not be
        // recognised as late.
        var expectedSequence = robot.Sequence + 1 ?? 0;
        var skipsANumber = Sequence > expectedSequence;
        var isSamePlace = Node == robot.Node && Edge == robot.Edge;
        var isSameCharge = BatteryPercent is null || BatteryPercent == robot.BatteryPercent;
        return robot.Online && isSamePlace && isSameCharge && !skipsANumber;
    }

    public void Apply(FleetDraft draft)
    {
        if (!IsFromVehicle)
        {
            RobotRules.RefuseIfVda5050Vehicle(draft.State, Robot);
        }

        var before = draft.State.RequireRobot(Robot);
        var graph = draft.State.RequireGraph();
        CheckPlace(graph);

        if (!before.Online)
        {
            draft.Record(EventRow.About(before, "robot.online"));
        }

        var robot = before with { Online = true, LastSeenAt = draft.Now };
        if (!IsFromVehicle && IsLate(before, graph, draft.Now))
        {
            draft.PutIfChanged(before, robot);
            return;
        }

        if (Node != robot.Node || Edge != robot.Edge)
        {
            robot = RecordMove(draft, robot);
        }

        robot = WithBattery(draft, before, robot);
        if (Sequence is not null)
        {
            robot = robot with { Sequence = Sequence };
        }

        draft.PutIfChanged(before, robot);
    }

    private void CheckPlace(SiteGraph graph)
    {
        graph.RequireNode("node", Node);
        if (Edge is null)
        {
            return;
        }

        if (!graph.EdgeIndex.ContainsKey(Edge))
        {
            throw new InvalidInputException("edge", $"the site has no edge '{Edge}'");
        }

        if (graph.Across(Edge, Node) is null)
        {
            throw new InvalidInputException("edge", $"edge '{Edge}' does not lead away from node '{Node}'");
        }
    }

    /// <summary>Whether a newer report has overtaken this one.</summary>
    private bool IsLate(RobotRow robot, SiteGraph graph, DateTimeOffset now)
    {
        if (Sequence is not { } sequence)
        {
            // Without a number, the only report known to be late is a departure toward the node where the robot has since arrived.
            return robot.Edge is null && Edge is not null && graph.Across(Edge, Node) == robot.Node;
        }

        if (robot.Sequence is not { } highest || sequence >= highest)
        {
            return false;
        }

        var hasRebooted = highest - sequence >= MaxOvertakenReports && now - robot.MovedAt >= MaxDelay;
        return !hasRebooted;
    }

    private RobotRow WithBattery(FleetDraft draft, RobotRow before, RobotRow robot)
    {
        if (BatteryPercent is { } percent)
        {
            return BatteryReadings.WithReading(draft, before, robot, percent);
        }

        if (IsBatteryLeftOut || before.BatteryRecord?.GapSinceSeconds is not null)
        {
            return BatteryReadings.WithGap(robot, draft.Now);
        }

        // A robot that gives its level only now and then is taken to be at the last one, so that its driving is still counted.
        return before.BatteryPercent is { } last ? BatteryReadings.WithReading(draft, before, robot, last) : robot;
    }

    private RobotRow RecordMove(FleetDraft draft, RobotRow robot)
    {
        if (robot.Edge is { } edge && draft.State.RequireGraph().Across(edge, robot.Node) == Node)
        {
            Sightings.RecordCrossing(draft, robot, edge);
        }

        return robot with { Node = Node, Edge = Edge, StoppedOnEdge = false, MovedAt = draft.Now };
    }
}
