using Dispatch.Planning.Tours;

namespace Dispatch.Planning;

/// <param name="Robots">In the snapshot's order.</param>
/// <param name="Held">The tasks that are in no robot's tour.</param>
/// <param name="Fallback">Why tasks were assigned greedily when the policy's own method should have done it; null if they were not.</param>
public sealed record Plan(IReadOnlyList<RobotPlan> Robots, IReadOnlyList<HeldTask> Held, string? Fallback = null);

/// <param name="Steps">The path through the stops. The first step is where the robot starts.</param>
public sealed record RobotPlan(IReadOnlyList<Stop> Stops, IReadOnlyList<RouteStep> Steps);

/// <param name="Edge">The edge that leads here; <see cref="NoEdge"/> for the first step.</param>
/// <param name="StopCount">How many of the plan's stops, taken in order, are made here.</param>
public readonly record struct RouteStep(int Node, int Edge, double EtaSeconds, int StopCount = 0)
{
    public const int NoEdge = -1;
}

public readonly record struct HeldTask(Delivery Delivery, HoldReason Reason);

public enum HoldReason
{
    NotReady,
    NoRobot,
    TooHeavy,
    Unreachable,
    SchedulesFull,

    /// <summary>It is on board a robot that has no path to its dropoff.</summary>
    Stranded,
}
