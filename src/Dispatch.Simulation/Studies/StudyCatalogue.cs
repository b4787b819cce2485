using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Estimation;
using static System.FormattableString;

namespace Dispatch.Simulation.Studies;

/// <summary>The studies that <c>dispatch experiment</c> can run.</summary>
/// <remarks>
/// Each states only where it differs from the defaults of <see cref="StudyDesign"/>. Rates, or means, are a zone's mean free and blocked
/// seconds. Loads are numbers of tasks. Treatments say what the planner is told of the means, or how it learns them.
/// </remarks>
public static class StudyCatalogue
{
    private static readonly ZoneRates TypicalRates = new(MeanFreeSeconds: 700, MeanBlockedSeconds: 200);

    // The policies that chapter 2 of the thesis compares.
    private static readonly Policy[] ChapterTwoPolicies =
        [Policy.ExpectedWait, Policy.Static, Policy.Optimistic, Policy.Pessimistic, Policy.Revealed, Policy.NoBlockages];

    private static readonly double[] WrongMeanBlockedSeconds = [100, 150, 250, 300];
    private static readonly double[] WrongMeanFreeSeconds = [500, 600, 800, 900];
    private static readonly double[] MeanSecondsToLearn = [100, 300, 500, 700];

    public static IReadOnlyList<StudyDesign> All { get; } =
    [
        new("scarce", "Do expected waits beat the naive rules when blockages are scarce?")
        {
            Policies = ChapterTwoPolicies,
        },
        new("frequent", "Do expected waits beat the naive rules when zones are blocked half the time?")
        {
            Rates = [new(100, 100), new(200, 200), new(300, 300)],
            Policies = ChapterTwoPolicies,
        },
        new("noisy", "What does it cost to tell the planner the wrong means?")
        {
            Rates = [TypicalRates],
            Treatments =
            [
                new("true means"),
                .. WrongMeanBlockedSeconds.Select(seconds => ScaleBlocked(seconds / TypicalRates.MeanBlockedSeconds)),
                .. WrongMeanFreeSeconds.Select(seconds => ScaleFree(seconds / TypicalRates.MeanFreeSeconds)),
            ],
        },
        new("estimation", "Can the planner learn the means as it works, and how soon?")
        {
            Sites = [SampleSites.Artificial],
            Rates = [.. EveryPairOf(MeanSecondsToLearn)],
            Treatments =
            [
                new("true means"),
                new("optimistic guess") { Tell = _ => new ZoneRates(MeanFreeSeconds: 500, MeanBlockedSeconds: 50) },
                new("mle") { Learning = EstimationOptions.ThesisMle },
                new("map") { Learning = EstimationOptions.ThesisMap },
                new("per-zone") { Learning = new EstimationOptions() },
            ],
            Seeds = 10,
        },
        new("batch", "Does assigning tasks in batches beat assigning them one by one?")
        {
            Policies = [Policy.ExpectedWait, Policy.Batch],
        },
        new("prediction", "Does it help to predict a zone's state at the time of arrival?")
        {
            Policies = [Policy.ExpectedWait, Policy.SingleStep, Policy.MultiStep],
        },
        new("large-fleets", "Do batches pay once the fleet and the demand are large?")
        {
            Rates = [TypicalRates],
            Loads = [30, 60],
            LoadsArePerRobot = true,
            Robots = [8, 16, 32],
            Policies = [Policy.ExpectedWait, Policy.Batch],
            Seeds = 10,
            PoolsCells = false,
        },
        new("fleet-size", "How few robots keep a site's demand under a chosen late rate?")
        {
            Rates = [null],
            Loads = [120],
            Robots = [],
            Policies = [Policies.Default],
            PoolsCells = false,
            MaxLatePercent = 5,
        },
        new("sensors", "Which zones are worth a sensor, by the late tasks that it saves?")
        {
            Rates = [null],
            Loads = [120],
            Policies = [Policies.Default],
            RanksSensors = true,
        },
    ];

    /// <exception cref="InvalidInputException">No study has that name.</exception>
    public static StudyDesign Find(string name)
    {
        var found = All.FirstOrDefault(design => design.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (found is null)
        {
            var names = string.Join(", ", All.Select(design => design.Name));
            throw new InvalidInputException(Printable.Quote(name), $"is not a study; choose from {names}");
        }

        return found;
    }

    private static IEnumerable<ZoneRates> EveryPairOf(double[] meanSeconds) =>
        from blocked in meanSeconds
        from free in meanSeconds
        select new ZoneRates(free, blocked);

    /// <summary>A variant that is told a wrong mean, and is named for the error, as in "blocked +25%".</summary>
    private static Variant ScaleBlocked(double factor) => new(Invariant($"blocked {factor - 1:+0%;-0%}"))
    {
        Tell = truth => truth with { MeanBlockedSeconds = truth.MeanBlockedSeconds * factor },
    };

    /// <inheritdoc cref="ScaleBlocked"/>
    private static Variant ScaleFree(double factor) => new(Invariant($"free {factor - 1:+0%;-0%}"))
    {
        Tell = truth => truth with { MeanFreeSeconds = truth.MeanFreeSeconds * factor },
    };
}
