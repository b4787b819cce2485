using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Sites;
using Dispatch.Simulation.Generation;

namespace Dispatch.Simulation.Studies;

/// <summary>A named question and the grid that answers it. The defaults are those of the thesis's section 2.4.</summary>
public sealed record StudyDesign(string Name, string Question)
{
    private const int MostRuns = 1_000_000;

    public IReadOnlyList<Site> Sites { get; init; } = [SampleSites.Artificial, SampleSites.Hospital];

    /// <summary>Null stands for the means that the site states.</summary>
    public IReadOnlyList<ZoneRates?> Rates { get; init; } = [new(700, 150), new(700, 200), new(700, 250)];

    /// <summary>Expected numbers of tasks in a run.</summary>
    public IReadOnlyList<int> Loads { get; init; } = [60, 80, 100, 120];

    public bool LoadsArePerRobot { get; init; }

    public IReadOnlyList<int> Robots { get; init; } = [4];

    public int Capacity { get; init; } = 4;

    public double TaskWindowSeconds { get; init; } = 4000;

    public bool MixedDurations { get; init; }

    /// <summary>Null for robots that never run low.</summary>
    public BatteryRates? Batteries { get; init; }

    /// <summary>How often the window and its demand are repeated: long enough to drive a battery flat twice, or for a week.</summary>
    public int Repeats => Batteries is { DrivingPercentPerHour: var drain }
        ? (int)Math.Ceiling(Math.Min(2 * 100 / drain * 3600, 7 * 86_400) / TaskWindowSeconds)
        : 1;

    public IReadOnlyList<Policy> Policies { get; init; } = [Policy.ExpectedWait];

    /// <summary>What each policy is told or must learn. With none, each runs once, on the true means.</summary>
    public IReadOnlyList<Variant> Treatments { get; init; } = [];

    public int Seeds { get; init; } = 40;

    /// <summary>Whether the summary adds up the rates and loads of each site and fleet.</summary>
    public bool PoolsCells { get; init; } = true;

    /// <summary>When set, the study finds the fewest robots that keep to it, and searches for them if no fleets are listed.</summary>
    public double? MaxLatePercent { get; init; }

    public Study ToStudy()
    {
        var cells =
            from site in Sites
            from rates in Rates
            from load in Loads
            from robots in Robots
            select new Cell(site, new ScenarioRecipe
            {
                MeanFreeSeconds = rates?.MeanFreeSeconds,
                MeanBlockedSeconds = rates?.MeanBlockedSeconds,
                Tasks = (double)Repeats * load * (LoadsArePerRobot ? robots : 1),
                Robots = robots,
                Capacity = Capacity,
                TaskWindowSeconds = Repeats * TaskWindowSeconds,
                MixedDurations = MixedDurations,
                Batteries = Batteries,
            });
        var study = new Study(this, [.. cells.Take(MostRuns + 1)], [.. Policies.SelectMany(VariantsOf)], Seeds);
        return study.RunCount <= MostRuns
            ? study
            : throw new InvalidInputException(Name, $"would take more than {MostRuns} runs; ask for fewer seeds or a smaller grid");
    }

    private IEnumerable<Variant> VariantsOf(Policy policy) => Treatments.Count == 0
        ? [new Variant(policy.Name(), policy)]
        : Treatments.Select(treatment => treatment with
        {
            Name = Policies.Count == 1 ? treatment.Name : $"{policy.Name()}, {treatment.Name}",
            Policy = policy,
        });
}
