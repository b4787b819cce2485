using Dispatch.Planning;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Sites;

namespace Dispatch.Simulation.Generation;

/// <summary>The demand, fleet and blockages that scenarios are drawn from. The defaults are the thesis's, at its highest load.</summary>
public sealed record ScenarioRecipe
{
    private const double MaxTasks = 1e6;
    private const int MaxRobots = 10_000;
    private const double MaxTaskWindowSeconds = 1e8;
    private const int MaxMishaps = 10_000;

    /// <summary>The mean for every zone. If null, each zone keeps its own mean, or gets the assumed mean if it states none.</summary>
    public double? MeanFreeSeconds { get; init; }

    /// <inheritdoc cref="MeanFreeSeconds"/>
    public double? MeanBlockedSeconds { get; init; }

    /// <summary>The expected number of tasks. Arrivals are a Poisson process, so the number varies from seed to seed.</summary>
    public double Tasks { get; init; } = 120;

    public int Robots { get; init; } = 4;

    public int Capacity { get; init; } = 4;

    /// <summary>
    /// Every task is handed in and falls due within this time. It is lengthened to twice the time allowed for one task if it is shorter.
    /// </summary>
    public double TaskWindowSeconds { get; init; } = 4000;

    /// <summary>Whether most blockages are brief and a few are long. Their mean length stays the same.</summary>
    public bool MixedDurations { get; init; }

    /// <summary>
    /// Whether the scenario's site states each zone's true mean free and blocked times, or leaves the planner to learn them.
    /// </summary>
    public bool StateMeans { get; init; } = true;

    /// <summary>Gives each robot a battery with these rates, between half full and full. If null, robots never run low.</summary>
    public BatteryRates? Batteries { get; init; }

    /// <summary>The share of tasks that are urgent.</summary>
    internal double UrgentShare { get; init; }

    /// <summary>The share of tasks that are stat.</summary>
    internal double StatShare { get; init; }

    /// <summary>How many times staff close a zone or an edge.</summary>
    internal int Closures { get; init; }

    internal double MeanClosureSeconds { get; init; } = 1800;

    /// <summary>How many times a robot is held up.</summary>
    internal int HoldUps { get; init; }

    internal double MeanHoldUpSeconds { get; init; } = 300;

    /// <summary>The share of zones that have a sensor.</summary>
    internal double SensorShare { get; init; }

    /// <summary>The values that are out of range, each by the name of its property.</summary>
    public IEnumerable<InputFault> Faults()
    {
        const double MaxRate = BatteryRates.MostPercentPerHour;
        List<InputFault> faults = [];
        Check(nameof(MeanFreeSeconds), MeanFreeSeconds, SiteRules.LeastMeanSeconds, SiteRules.MostMeanFreeSeconds);
        Check(nameof(MeanBlockedSeconds), MeanBlockedSeconds, SiteRules.LeastMeanSeconds, SiteRules.MostMeanBlockedSeconds);
        Check(nameof(Tasks), Tasks, min: 0, MaxTasks);
        Check(nameof(Robots), Robots, min: 1, MaxRobots);
        Check(nameof(Capacity), Capacity, min: 1, int.MaxValue);
        Check(nameof(TaskWindowSeconds), TaskWindowSeconds, min: 1, MaxTaskWindowSeconds);
        Check(nameof(Batteries.DrivingPercentPerHour), Batteries?.DrivingPercentPerHour, min: 0, MaxRate);
        Check(nameof(Batteries.StandingPercentPerHour), Batteries?.StandingPercentPerHour, min: 0, MaxRate);
        Check(nameof(Batteries.ChargingPercentPerHour), Batteries?.ChargingPercentPerHour, BatteryRates.LeastPercentPerHour, MaxRate);
        Check(nameof(UrgentShare), UrgentShare, min: 0, max: 1);
        Check(nameof(StatShare), StatShare, min: 0, max: 1);
        Check(nameof(Closures), Closures, min: 0, MaxMishaps);
        Check(nameof(MeanClosureSeconds), MeanClosureSeconds, min: 1, TimeSpan.SecondsPerDay);
        Check(nameof(HoldUps), HoldUps, min: 0, MaxMishaps);
        Check(nameof(MeanHoldUpSeconds), MeanHoldUpSeconds, min: 1, TimeSpan.SecondsPerDay);
        Check(nameof(SensorShare), SensorShare, min: 0, max: 1);
        if (Math.Max(UrgentShare, StatShare) <= 1 && UrgentShare + StatShare > 1)
        {
            faults.Add(new InputFault(nameof(StatShare), "must not add up to more than 1 with the share of urgent tasks"));
        }

        return faults;

        void Check(string name, double? stated, double min, double max)
        {
            if (stated is not { } value)
            {
                return;
            }

            var isInRange = value >= min && value <= max;
            if (!isInRange)
            {
                faults.Add(new InputFault(name, FormattableString.Invariant($"must be from {min} to {max}, not {value}")));
            }
        }
    }
}
