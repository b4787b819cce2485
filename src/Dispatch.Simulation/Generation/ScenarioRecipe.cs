using Dispatch.Planning;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Sites;

namespace Dispatch.Simulation.Generation;

/// <summary>The demand, fleet and blockages that scenarios are drawn from. The defaults are the thesis's, at its highest load.</summary>
public sealed record ScenarioRecipe
{
    /// <summary>For every zone. Null: each zone's own, or the assumed one where it states none.</summary>
    public double? MeanFreeSeconds { get; init; }

    /// <inheritdoc cref="MeanFreeSeconds"/>
    public double? MeanBlockedSeconds { get; init; }

    /// <summary>The expected number. Arrivals are a Poisson process, so it varies from seed to seed.</summary>
    public double Tasks { get; init; } = 120;

    public int Robots { get; init; } = 4;

    public int Capacity { get; init; } = 4;

    /// <summary>Every release and deadline falls within it. It is lengthened to two default deadlines if it is shorter.</summary>
    public double TaskWindowSeconds { get; init; } = 4000;

    /// <summary>Most blockages are brief and a few last, with the same mean.</summary>
    public bool MixedDurations { get; init; }

    /// <summary>Whether the scenario's site states the true means, or leaves the planner to learn them.</summary>
    public bool StateMeans { get; init; } = true;

    /// <summary>Gives each robot a battery with these rates, between half full and full. Null: robots never run low.</summary>
    public BatteryRates? Batteries { get; init; }

    /// <summary>What is out of range, by the name of its property.</summary>
    public IEnumerable<InputFault> Faults()
    {
        (string Name, double? Value, double Least, double Most)[] ranges =
        [
            (nameof(MeanFreeSeconds), MeanFreeSeconds, SiteRules.LeastMeanSeconds, SiteRules.MostMeanFreeSeconds),
            (nameof(MeanBlockedSeconds), MeanBlockedSeconds, SiteRules.LeastMeanSeconds, SiteRules.MostMeanBlockedSeconds),
            (nameof(Tasks), Tasks, 0, 1e6),
            (nameof(Robots), Robots, 1, 10_000),
            (nameof(Capacity), Capacity, 1, int.MaxValue),
            (nameof(TaskWindowSeconds), TaskWindowSeconds, 1, 1e8),
            (nameof(Batteries.DrivingPercentPerHour), Batteries?.DrivingPercentPerHour, 0, BatteryRates.MostPercentPerHour),
            (nameof(Batteries.StandingPercentPerHour), Batteries?.StandingPercentPerHour, 0, BatteryRates.MostPercentPerHour),
            (nameof(Batteries.ChargingPercentPerHour), Batteries?.ChargingPercentPerHour,
                BatteryRates.LeastPercentPerHour, BatteryRates.MostPercentPerHour),
        ];
        return
            from range in ranges
            where range.Value is { } value && !(value >= range.Least && value <= range.Most)
            select new InputFault(
                range.Name, FormattableString.Invariant($"must be from {range.Least} to {range.Most}, not {range.Value}"));
    }
}
