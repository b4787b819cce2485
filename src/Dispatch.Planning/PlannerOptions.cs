using Dispatch.Planning.Adaptive;
using Dispatch.Planning.Batch;
using Dispatch.Planning.Charging;

namespace Dispatch.Planning;

/// <summary>The policy that a <see cref="Planner"/> follows, and the settings of its parts.</summary>
public sealed record PlannerOptions
{
    public Policy Policy { get; init; } = Policies.Default;

    /// <summary>A robot with this many tasks is given no more, though the adaptive policy lets higher priorities exceed it.</summary>
    public int MaxTasksPerRobot { get; init; } = 16;

    public AdaptiveOptions Adaptive { get; init; } = new();

    public BatchOptions Batch { get; init; } = new();

    public ChargingOptions Charging { get; init; } = new();
}
