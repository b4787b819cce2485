using Dispatch.Planning;
using Dispatch.Simulation.Studies.Sensors;
using static System.FormattableString;

namespace Dispatch.Simulation.Reports;

/// <summary>The sensor study's results as plain text, for the console and the HTML report alike.</summary>
internal static class SensorTable
{
    public const string Key = "Each zone is tried alone, on the same scenarios as with no new sensor, so savings need not add up. "
        + "± gives confidence intervals over seeds or files, which hold for all of a site's zones at once with 95% confidence. "
        + "Driving is per task.";

    public static IReadOnlyList<string> Headings { get; } = ["sensor on", "late %", "late tasks saved in 1,000", "driven s", "verdict"];

    public static string Method(SensorStudy study) => Invariant($"{study.RunCount} runs of {study.Policy.Name()}");

    public static IEnumerable<string[]> Rows(SensorRanking ranking)
    {
        yield return Row(SensorPlacement.None, ranking.Baseline, saved: "", verdict: "");
        foreach (var outcome in ranking.Outcomes)
        {
            yield return Row(outcome.Placement, outcome.Total, OutcomeTable.Format(outcome.Saved), VerdictOn(outcome));
        }
    }

    /// <summary>The answer for one site, in a sentence or two.</summary>
    public static string Finding(SensorRanking ranking)
    {
        if (ranking.SampleCount < 2)
        {
            return $"{ranking.Title}: one scenario cannot tell a saving from luck. Give more seeds or files.";
        }

        if (ranking.Baseline.Late == 0)
        {
            return $"{ranking.Title}: no task is late as it is, so a sensor has none to save.";
        }

        var worthwhile = ranking.Zones.Where(outcome => outcome.SurelySaves).Select(outcome => outcome.Placement.Name).ToList();
        var answer = "no single sensor saves late tasks beyond noise; more seeds or files may show a small saving.";
        if (worthwhile.Count > 0)
        {
            answer = $"a sensor saves late tasks on {Printable.List(worthwhile)}.";
        }

        if (ranking.EveryZone is { SurelySaves: true } all)
        {
            answer += Invariant($" Sensors on every zone take late tasks from {ranking.Baseline.LatePercent:0.0}% ")
                + Invariant($"to {all.Total.LatePercent:0.0}%.");
        }

        return $"{ranking.Title}: {answer}";
    }

    public static string VerdictOn(SensorOutcome outcome) => outcome.Saved switch
    {
        { Margin: null } => "too few runs",
        { Low: > 0 } => "saves",
        { High: < 0 } => "harms",
        _ => "within noise",
    };

    private static string[] Row(SensorPlacement placement, Score total, string saved, string verdict) =>
        [placement.Name, Invariant($"{total.LatePercent:0.00}"), saved, Invariant($"{total.PerTask(total.DrivenSeconds):0.0}"), verdict];
}
