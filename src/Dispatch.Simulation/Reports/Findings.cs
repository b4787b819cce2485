using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Simulation.Studies;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace Dispatch.Simulation.Reports;

/// <summary>
/// Writes the sentences that go with a study's table: on flat batteries, the smallest fleet that is enough, how well the zones' means were
/// learnt, and how often the batch solver gave up.
/// </summary>
/// <remarks>
/// A study runs each variant (a way to plan) in each cell (a site with its blockages, demand and fleet). An outcome sums up those runs.
/// </remarks>
public static class Findings
{
    // The error of a learnt mean is reported twice: an eighth of the way through the time in which tasks arrive, and at its end.
    private const int EarlyStepDivisor = 8;

    public static IEnumerable<string> Of(StudyResult result) =>
        [.. AboutBatteries(result), .. AboutFleetSizes(result), .. AboutLearning(result), .. AboutFallbacks(result)];

    private static IEnumerable<string> AboutBatteries(StudyResult result)
    {
        var design = result.Study.Design;
        if (design.Batteries is null)
        {
            yield break;
        }

        var outcomesWithFlats = result.ByCell.Where(outcome => outcome.Total.Flats > 0).ToList();
        var summary = "So that batteries run down, "
            + Invariant($"each run is {design.Repeats} times the window, with {design.Repeats} times the tasks.");
        if (outcomesWithFlats.Count == 0)
        {
            summary += " No battery ran flat.";
        }

        yield return summary;
        foreach (var outcome in outcomesWithFlats)
        {
            yield return Invariant($"{outcome.Cells[0]}, {outcome.Variant.Name}: batteries ran flat {outcome.Total.Flats} times. ")
                + "The site needs more chargers, or better placed ones.";
        }
    }

    private static IEnumerable<string> AboutFleetSizes(StudyResult result)
    {
        if (result.Study.Design.MaxLatePercent is not { } maxLatePercent)
        {
            yield break;
        }

        // Setting the robots to 0 in the key groups the outcomes that differ in nothing but the size of the fleet.
        foreach (var fleets in result.ByCell.GroupBy(outcome => (Cell: outcome.Cells[0].WithRobots(0), outcome.Variant)))
        {
            var (cell, variant) = fleets.Key;
            var subject = Invariant($"{cell.Site.Name}, {cell.Blockages}, {cell.Recipe.Tasks} tasks, {variant.Name}");
            foreach (var sentence in CompareFleets([.. fleets], maxLatePercent))
            {
                yield return $"{subject}: {sentence}";
            }
        }
    }

    private static IEnumerable<string> CompareFleets(List<Outcome> fleets, double maxLatePercent)
    {
        var smallestProven = fleets.Where(fleet => fleet.KeepsTo(maxLatePercent)).MinBy(fleet => fleet.Robots);
        if (smallestProven is null)
        {
            var best = fleets.MinBy(fleet => fleet.LatePercent.Mean)!;
            var maxRobotsTried = fleets.Max(fleet => fleet.Robots);
            yield return Invariant($"no fleet tried, up to {maxRobotsTried}, {Goal(best, maxLatePercent)}. ")
                + Invariant($"The best was a fleet of {best.Robots} ({LateRate(best)}).");
        }
        else
        {
            var goal = Goal(smallestProven, maxLatePercent);
            yield return Invariant($"a fleet of {smallestProven.Robots} is the smallest that {goal} ({LateRate(smallestProven)}).");
        }

        var underLimitOnAverage = fleets.Where(fleet => fleet.LatePercent.Mean < maxLatePercent && fleet.Total.Flats == 0);
        var smallestLikely = underLimitOnAverage.MinBy(fleet => fleet.Robots);
        if (smallestLikely is not null && smallestLikely != smallestProven)
        {
            yield return Invariant($"a fleet of {smallestLikely.Robots} averaged under the limit, but its confidence interval ")
                + $"({LateRate(smallestLikely)}) reaches above it. More seeds may show that it is enough.";
        }
    }

    private static string Goal(Outcome fleet, double maxLatePercent)
    {
        var goal = Invariant($"keeps under {maxLatePercent}% late");
        var hasInterval = fleet.LatePercent.Margin is not null;
        return hasInterval ? $"{goal} with confidence" : goal;
    }

    private static string LateRate(Outcome fleet) => $"{OutcomeTable.Format(fleet.LatePercent)}% late";

    private static IEnumerable<string> AboutLearning(StudyResult result)
    {
        // An error can be stated only where all zones share their true means.
        var learningRuns = result.Runs.Where(run => run.Estimates.Count > 0 && run.Cell.Rates is not null);
        foreach (var runs in learningRuns.GroupBy(run => run.Variant))
        {
            var blockedErrors = EarlyAndFinalErrors([.. runs], rates => rates.MeanBlockedSeconds);
            var freeErrors = EarlyAndFinalErrors([.. runs], rates => rates.MeanFreeSeconds);
            yield return $"{runs.Key.Name}: the median error of the mean blocked time is {blockedErrors}; "
                + $"of the mean free time, {freeErrors}.";
        }
    }

    private static string EarlyAndFinalErrors(List<StudyRun> runs, Func<ZoneRates, double> meanOf)
    {
        var stepCount = runs[0].Estimates.Count;
        var early = MedianErrorAt(stepCount / EarlyStepDivisor, runs, meanOf);
        var final = MedianErrorAt(stepCount - 1, runs, meanOf);
        return $"{early} and {final}";
    }

    private static string MedianErrorAt(int step, List<StudyRun> runs, Func<ZoneRates, double> meanOf)
    {
        var relativeErrors = runs.Select(run =>
        {
            var estimate = meanOf(run.Estimates[step].Rates);
            var truth = meanOf(run.Cell.Rates!.Value);
            return Math.Abs((estimate / truth) - 1);
        });
        return Invariant($"{relativeErrors.Median():0%} after {runs[0].Estimates[step].Seconds:0} s");
    }

    private static IEnumerable<string> AboutFallbacks(StudyResult result)
    {
        var batchRuns = result.Runs.Where(run => run.Variant.Policy == Policy.Batch);
        foreach (var runs in batchRuns.GroupBy(run => run.Variant.Name))
        {
            var fallbacks = runs.Sum(run => run.Score.Fallbacks);
            yield return Invariant($"{runs.Key} fell back on greedy assignment in {fallbacks} rounds of {runs.Count()} runs.");
        }
    }
}
