using Dispatch.Planning.Charging;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Formats.Scenarios;

/// <summary>All that will happen in a simulated run. Times are seconds from its start.</summary>
public sealed record Scenario(
    Site Site, IReadOnlyList<ScenarioRobot> Robots, IReadOnlyList<ScenarioTask> Tasks, IReadOnlyList<Blockage> Blockages);

/// <param name="SpeedFactor">It drives an edge in its travel time divided by this.</param>
public sealed record ScenarioRobot(string Id, string Node, int Capacity, double SpeedFactor = 1)
{
    /// <summary>Null for a robot that never runs low.</summary>
    public ScenarioBattery? Battery { get; init; }
}

/// <param name="Percent">At the start.</param>
/// <param name="Rates">The true ones, which the planner has to learn.</param>
public sealed record ScenarioBattery(double Percent, BatteryRates Rates);

/// <param name="Release">When the planner learns of it.</param>
/// <param name="Deadline">Null for the default one.</param>
/// <param name="ReadyAt">The earliest pickup; null for its release.</param>
public sealed record ScenarioTask(
    string Id,
    string Pickup,
    string Dropoff,
    double Release,
    double? Deadline,
    int Load = 1,
    Priority Priority = Priority.Routine,
    double? ReadyAt = null,
    double LoadSeconds = 0,
    double UnloadSeconds = 0);

/// <summary>The zone is blocked from <paramref name="From"/> up to, but not at, <paramref name="Until"/>.</summary>
public sealed record Blockage(string Zone, double From, double Until);
