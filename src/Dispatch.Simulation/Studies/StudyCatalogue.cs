using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Estimation;
using static System.FormattableString;

namespace Dispatch.Simulation.Studies;

public static class StudyCatalogue
{
    private static readonly Policy[] ChapterTwoPolicies =
        [Policy.ExpectedWait, Policy.Static, Policy.Optimistic, Policy.Pessimistic, Policy.Revealed, Policy.NoBlockages];

    private static readonly double[] EstimatedMeans = [100, 300, 500, 700];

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
            Rates = [new(700, 200)],
            Treatments =
            [
                new("true means"),
                .. new[] { 100, 150, 250, 300 }.Select(seconds => ScaleBlocked(seconds / 200.0)),
                .. new[] { 500, 600, 800, 900 }.Select(seconds => ScaleFree(seconds / 700.0)),
            ],
        },
        new("estimation", "Can the planner learn the means as it works, and how soon?")
        {
            Sites = [SampleSites.Artificial],
            Rates = [.. from blocked in EstimatedMeans from free in EstimatedMeans select new ZoneRates(free, blocked)],
            Treatments =
            [
                new("true means"),
                new("optimistic guess") { Tell = _ => new ZoneRates(500, 50) },
                new("mle") { Learning = EstimationOptions.ThesisMle },
                new("map") { Learning = EstimationOptions.ThesisMap },
                new("per-zone") { Learning = new() },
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
            Rates = [new(700, 200)],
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
    ];

    public static StudyDesign Find(string name) =>
        All.FirstOrDefault(design => design.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InvalidInputException(
            Printable.Quote(name), $"is not a study; choose from {string.Join(", ", All.Select(design => design.Name))}");

    private static Variant ScaleBlocked(double factor) => new(Invariant($"blocked {factor - 1:+0%;-0%}"))
    {
        Tell = truth => truth with { MeanBlockedSeconds = truth.MeanBlockedSeconds * factor },
    };

    private static Variant ScaleFree(double factor) => new(Invariant($"free {factor - 1:+0%;-0%}"))
    {
        Tell = truth => truth with { MeanFreeSeconds = truth.MeanFreeSeconds * factor },
    };
}
