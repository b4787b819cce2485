using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Sites;
using Dispatch.Simulation.Generation;

namespace Dispatch.Simulation.Studies;

/// <summary>A named question, and the grid of simulated runs that answers it. The defaults are those of the thesis's section 2.4.</summary>
/// <remarks>
/// Each combination of a site, rates, load and fleet is a cell. Each combination of a policy and a treatment is a variant. Every variant
/// runs in every cell, once for each seed.
/// </remarks>
public sealed record StudyDesign(string Name, string Question)
{
    internal const int MaxRuns = 1_000_000;

    private const double SecondsPerHour = 3600;
    private const double SecondsPerWeek = 7 * 24 * SecondsPerHour;
    private const double TwoBatteriesPercent = 200;

    public IReadOnlyList<Site> Sites { get; init; } = [SampleSites.Artificial, SampleSites.Hospital];

    /// <summary>The mean free and blocked seconds of every zone. Null stands for the means that the site states.</summary>
    public IReadOnlyList<ZoneRates?> Rates { get; init; } = [new(700, 150), new(700, 200), new(700, 250)];

    /// <summary>Expected numbers of tasks in a run.</summary>
    public IReadOnlyList<int> Loads { get; init; } = [60, 80, 100, 120];

    /// <summary>Whether each of the <see cref="Loads"/> is multiplied by the size of the fleet.</summary>
    public bool LoadsArePerRobot { get; init; }

    /// <summary>Sizes of the fleet.</summary>
    public IReadOnlyList<int> Robots { get; init; } = [4];

    public int Capacity { get; init; } = 4;

    /// <summary>The time within which a run's tasks are handed in and fall due.</summary>
    public double TaskWindowSeconds { get; init; } = 4000;

    public bool MixedDurations { get; init; }

    /// <summary>Null for robots that never run low.</summary>
    public BatteryRates? Batteries { get; init; }

    /// <summary>How often the window and its demand are repeated: long enough to drive a battery flat twice, or for a week.</summary>
    public int Repeats
    {
        get
        {
            if (Batteries is not { } rates)
            {
                return 1;
            }

            var secondsToDrainTwice = TwoBatteriesPercent / rates.DrivingPercentPerHour * SecondsPerHour;
            var runSeconds = Math.Min(secondsToDrainTwice, SecondsPerWeek);
            return (int)Math.Ceiling(runSeconds / TaskWindowSeconds);
        }
    }

    public IReadOnlyList<Policy> Policies { get; init; } = [Policy.ExpectedWait];

    /// <summary>
    /// What each policy is told of the zones' means, or how it must learn them. With no treatments, each policy runs once, on the true
    /// means.
    /// </summary>
    public IReadOnlyList<Variant> Treatments { get; init; } = [];

    public int Seeds { get; init; } = 40;

    /// <summary>Whether the summary adds up the rates and loads of each site and fleet.</summary>
    public bool PoolsCells { get; init; } = true;

    /// <summary>
    /// When set, the study reports the fewest robots that keep the late tasks within this per cent. If <see cref="Robots"/> is empty, the
    /// study searches for that number.
    /// </summary>
    public double? MaxLatePercent { get; init; }

    /// <summary>Whether the study tries a sensor on each zone of the grid's sites, in place of comparing variants.</summary>
    internal bool RanksSensors { get; init; }

    /// <summary>Spells the grid out into cells and variants.</summary>
    /// <exception cref="InvalidInputException">The grid is too large to run.</exception>
    public Study ToStudy()
    {
        var cells =
            from site in Sites
            from rates in Rates
            from load in Loads
            from robots in Robots
            select new Cell(site, RecipeFor(rates, load, robots));
        var variants = Policies.SelectMany(VariantsOf);

        // One cell too many is enough to refuse a grid, which may be far too large to hold in memory.
        var study = new Study(this, [.. cells.Take(MaxRuns + 1)], [.. variants], Seeds);
        if (study.RunCount > MaxRuns)
        {
            throw new InvalidInputException(Name, $"would take more than {MaxRuns} runs; ask for fewer seeds or a smaller grid");
        }

        return study;
    }

    private ScenarioRecipe RecipeFor(ZoneRates? rates, int load, int robots)
    {
        var tasks = (double)Repeats * load;
        if (LoadsArePerRobot)
        {
            tasks *= robots;
        }

        return new ScenarioRecipe
        {
            MeanFreeSeconds = rates?.MeanFreeSeconds,
            MeanBlockedSeconds = rates?.MeanBlockedSeconds,
            Tasks = tasks,
            Robots = robots,
            Capacity = Capacity,
            TaskWindowSeconds = Repeats * TaskWindowSeconds,
            MixedDurations = MixedDurations,
            Batteries = Batteries,
        };
    }

    private IEnumerable<Variant> VariantsOf(Policy policy)
    {
        if (Treatments.Count == 0)
        {
            return [new Variant(policy.Name(), policy)];
        }

        var namePrefix = Policies.Count == 1 ? "" : $"{policy.Name()}, ";
        return Treatments.Select(treatment => treatment with { Name = namePrefix + treatment.Name, Policy = policy });
    }
}
