using Dispatch.Planning.Charging;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning;

/// <param name="Robots">In the snapshot's order.</param>
/// <param name="Held">The tasks that are in no robot's tour.</param>
/// <param name="Fallback">Why tasks were assigned greedily when the policy's own method should have done it; null if they were not.</param>
public sealed record Plan(IReadOnlyList<RobotPlan> Robots, IReadOnlyList<HeldTask> Held, string? Fallback = null)
{
    /// <summary>Why each task that this plan gave to a robot, or moved to another, went where it did.</summary>
    public IReadOnlyList<Choice> Choices { get; init; } = [];
}

/// <param name="Previous">The robot that had the task, if it has moved.</param>
/// <param name="RunnerUp">The best of the other robots, if any could take it.</param>
/// <param name="SecondsLater">
/// How much later the runner-up would deliver it. If negative, the runner-up would have held up other tasks more.
/// </param>
public sealed record Choice(string Task, string Robot, string? Previous, string? RunnerUp, double SecondsLater);

/// <param name="Steps">
/// The path through the stops. The first step is where the robot starts. It makes none of them if it has to charge first.
/// </param>
public sealed record RobotPlan(IReadOnlyList<Stop> Stops, IReadOnlyList<RouteStep> Steps)
{
    /// <summary>For each stop, the chance that its task is delivered by its deadline. Empty under the thesis's policies.</summary>
    public IReadOnlyList<double> OnTimeChances { get; init; } = [];

    /// <summary>Set if the robot is to charge at the last step.</summary>
    public ChargeStop? Charge { get; init; }
}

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

    /// <summary>The robots that have room for it have to charge first.</summary>
    LowBattery,

    /// <summary>Not even a full battery would do, at the waits now expected.</summary>
    BeyondRange,
}
