using Dispatch.Planning.Charging;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Formats.Scenarios;

/// <summary>All that will happen in a simulated run. Times are seconds from its start.</summary>
public sealed record Scenario(
    Site Site,
    IReadOnlyList<ScenarioRobot> Robots,
    IReadOnlyList<ScenarioTask> Tasks,
    IReadOnlyList<Blockage> Blockages)
{
    /// <summary>A Monday, at 00:00 UTC.</summary>
    internal static DateTimeOffset DefaultStart { get; } = new(2024, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>The instant of time 0, by which zones learn their time of day and week.</summary>
    internal DateTimeOffset StartsAt { get; init; } = DefaultStart;

    /// <summary>The ids of the zones whose every change is reported at once.</summary>
    internal IReadOnlyList<string> Sensors { get; init; } = [];

    internal IReadOnlyList<ScenarioClosure> Closures { get; init; } = [];

    internal IReadOnlyList<HoldUp> HoldUps { get; init; } = [];
}

/// <summary>A robot of a scenario, and the node where it starts.</summary>
/// <param name="SpeedFactor">The robot drives an edge in the edge's travel time divided by this factor.</param>
public sealed record ScenarioRobot(string Id, string Node, int Capacity, double SpeedFactor = 1)
{
    /// <summary>Null for a robot that never runs low.</summary>
    public ScenarioBattery? Battery { get; init; }
}

/// <summary>The battery of a scenario's robot.</summary>
/// <param name="Percent">The charge at the start of the run.</param>
/// <param name="Rates">The true rates, which the planner has to learn.</param>
public sealed record ScenarioBattery(double Percent, BatteryRates Rates);

/// <summary>A delivery that is asked for during the run.</summary>
/// <param name="Release">When the planner learns of the task.</param>
/// <param name="Deadline">Null for the site's default deadline.</param>
/// <param name="ReadyAt">The earliest pickup; null if the load is ready at the release.</param>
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
