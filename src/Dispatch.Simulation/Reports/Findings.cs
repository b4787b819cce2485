using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Simulation.Studies;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace Dispatch.Simulation.Reports;

/// <summary>What a study's table does not say, in sentences.</summary>
public static class Findings
{
    public static IEnumerable<string> Of(StudyResult result) =>
        [.. Batteries(result), .. FleetSizes(result), .. Convergence(result), .. Fallbacks(result)];

    private static IEnumerable<string> Batteries(StudyResult result)
    {
        if (result.Study.Design is not { Batteries: not null } design)
        {
            yield break;
        }

        var flats = result.ByCell.Where(outcome => outcome.Total.Flats > 0).ToList();
        yield return "So that batteries run down, "
            + Invariant($"each run is {design.Repeats} times the window, with {design.Repeats} times the tasks.")
            + (flats.Count == 0 ? " No battery ran flat." : "");
        foreach (var outcome in flats)
        {
            yield return Invariant($"{outcome.Cells[0]}, {outcome.Variant.Name}: batteries ran flat {outcome.Total.Flats} times. ")
                + "The site needs more chargers, or better placed ones.";
        }
    }

    private static IEnumerable<string> FleetSizes(StudyResult result)
    {
        if (result.Study.Design.MaxLatePercent is not { } limit)
        {
            yield break;
        }

        foreach (var fleets in result.ByCell.GroupBy(outcome => (Demand: outcome.Cells[0].WithRobots(0), outcome.Variant)))
        {
            var (demand, variant) = fleets.Key;
            var subject = Invariant($"{demand.Site.Name}, {demand.Blockages}, {demand.Recipe.Tasks} tasks, {variant.Name}");
            var fewest = fleets.Where(outcome => outcome.KeepsTo(limit)).MinBy(Robots);
            var shown = fewest ?? fleets.MinBy(outcome => outcome.LatePercent.Mean)!;
            var late = $"{OutcomeTable.Show(shown.LatePercent)}% late";
            var goal = Invariant($"keeps under {limit}% late") + (shown.LatePercent.Margin is null ? "" : " with confidence");
            yield return fewest is null
                ? Invariant($"{subject}: no fleet tried, up to {fleets.Max(Robots)}, {goal}. ")
                    + Invariant($"The best was a fleet of {Robots(shown)} ({late}).")
                : Invariant($"{subject}: a fleet of {Robots(shown)} is the smallest that {goal} ({late}).");
            if (fleets.Where(outcome => outcome.LatePercent.Mean < limit && outcome.Total.Flats == 0).MinBy(Robots) is { } unproven
                && unproven != fewest)
            {
                yield return Invariant($"{subject}: a fleet of {Robots(unproven)} averaged under the limit, but its confidence interval ")
                    + $"({OutcomeTable.Show(unproven.LatePercent)}% late) reaches above it. More seeds may show that it is enough.";
            }
        }

        static int Robots(Outcome outcome) => outcome.Cells[0].Recipe.Robots;
    }

    private static IEnumerable<string> Convergence(StudyResult result) =>
        from run in result.Runs
        where run.Estimates.Count > 0 && run.Cell.Rates is not null
        group run by run.Variant into learner
        select $"{learner.Key.Name}: the median error of "
            + $"the mean blocked time is {Errors(learner, rates => rates.MeanBlockedSeconds)}; "
            + $"of the mean free time, {Errors(learner, rates => rates.MeanFreeSeconds)}.";

    private static string Errors(IEnumerable<StudyRun> runs, Func<ZoneRates, double> mean)
    {
        var steps = runs.First().Estimates;
        return $"{At(steps.Count / 8)} and {At(steps.Count - 1)}";

        string At(int step)
        {
            var error = runs.Select(run => Math.Abs((mean(run.Estimates[step].Rates) / mean(run.Cell.Rates!.Value)) - 1)).Median();
            return Invariant($"{error:0%} after {steps[step].Seconds:0} s");
        }
    }

    private static IEnumerable<string> Fallbacks(StudyResult result) =>
        from run in result.Runs
        where run.Variant.Policy == Policy.Batch
        group run.Score by run.Variant.Name into scores
        select Invariant($"{scores.Key} fell back on greedy assignment in {Score.Sum(scores).Fallbacks} rounds of {scores.Count()} runs.");
}
