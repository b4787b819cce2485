using System.Globalization;
using Dispatch.Simulation.Studies;
using static System.FormattableString;

namespace Dispatch.Simulation.Reports;

/// <summary>Outcomes as plain text, for the console and the page alike.</summary>
public static class OutcomeTable
{
    /// <summary>The first column names the variant, and the others are numbers.</summary>
    public static IReadOnlyList<string> Headings { get; } = ["variant", "late %", "difference", "lateness s", "delay s", "driven s"];

    public static string Key(Study study) =>
        (study.Variants.Count > 1
            ? $"The difference is in points from '{study.Variants[0].Name}' on the same scenarios; "
                + "* marks one whose interval excludes zero. "
            : "")
        + "± gives the 95% confidence interval over seeds. Seconds are per task.";

    /// <summary>Rows under a heading for each cell or pool of cells.</summary>
    public static IEnumerable<IGrouping<string, string[]>> Sections(IEnumerable<Outcome> outcomes) =>
        outcomes.GroupBy(outcome => Describe(outcome.Cells), Row);

    internal static string Show(Interval interval, string format = "0.00") =>
        interval.Mean.ToString(format, CultureInfo.InvariantCulture)
        + (interval.Margin is { } margin ? Invariant($" ± {margin:0.00}") : "");

    private static string Describe(IReadOnlyList<Cell> cells) => cells is [var only]
        ? $"{only}"
        : Invariant($"{cells[0].Site.Name}, fleet of {cells[0].Recipe.Robots}, {cells.Count} cells together");

    private static string[] Row(Outcome outcome)
    {
        var total = outcome.Total;
        return
        [
            outcome.Variant.Name,
            Show(outcome.LatePercent),
            outcome.Difference is { } difference ? Show(difference, "+0.00;-0.00;0.00") + (difference.ExcludesZero ? "*" : " ") : "",
            Invariant($"{total.PerTask(total.LatenessSeconds):0.0}"),
            Invariant($"{total.PerTask(total.DelaySeconds):0.0}"),
            Invariant($"{total.PerTask(total.DrivenSeconds):0.0}"),
        ];
    }
}
