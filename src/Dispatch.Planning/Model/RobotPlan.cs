using Dispatch.Planning.Charging;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning;

/// <summary>What one robot is to do, and by which way.</summary>
/// <param name="Steps">
/// The route through the stops. The first step is where the robot starts. If the robot has to charge first, the route makes no stop.
/// </param>
public sealed record RobotPlan(IReadOnlyList<Stop> Stops, IReadOnlyList<RouteStep> Steps)
{
    /// <summary>For each stop, the chance that its task is delivered by its deadline. Empty under the thesis's policies.</summary>
    public IReadOnlyList<double> OnTimeChances { get; init; } = [];

    /// <summary>Set if the robot is to charge at the last step.</summary>
    public ChargeStop? Charge { get; init; }
}

/// <summary>One node on a robot's route.</summary>
/// <param name="Edge">The edge that leads here; <see cref="NoEdge"/> for the first step.</param>
/// <param name="StopCount">How many of the plan's stops, taken in order, are made here.</param>
public readonly record struct RouteStep(int Node, int Edge, double EtaSeconds, int StopCount = 0)
{
    public const int NoEdge = -1;

    internal static RouteStep StartOf(RobotState robot) => new(robot.Node, NoEdge, robot.FreeAtSeconds);

    internal RouteStep WithAnotherStop() => this with { StopCount = StopCount + 1 };
}
