using System.Globalization;
using Dispatch.Simulation.Studies;
using static System.FormattableString;

namespace Dispatch.Simulation.Reports;

/// <summary>
/// A study's results as a table of plain text, for the console and the HTML report alike. A row is an outcome: how one variant (a way to
/// plan) did in one or more cells (a site with its blockages, demand and fleet).
/// </summary>
public static class OutcomeTable
{
    private const string SignedFormat = "+0.00;-0.00;0.00";

    /// <summary>The first column names the variant, and the others are numbers.</summary>
    public static IReadOnlyList<string> Headings { get; } = ["variant", "late %", "difference", "lateness s", "delay s", "driven s"];

    /// <summary>The note under the table that says how to read it.</summary>
    public static string Key(Study study)
    {
        const string Units = "± gives the 95% confidence interval over seeds. Seconds are per task.";
        if (study.Variants.Count <= 1)
        {
            return Units;
        }

        return $"The difference is in points from '{study.Variants[0].Name}' on the same scenarios; "
            + $"* marks one whose interval excludes zero. {Units}";
    }

    /// <summary>The rows, grouped under a title for each cell, or for each set of cells that are added up.</summary>
    public static IEnumerable<IGrouping<string, string[]>> Sections(IEnumerable<Outcome> outcomes) => outcomes.GroupBy(SectionTitle, Row);

    internal static string Format(Interval interval, string meanFormat = "0.00")
    {
        var mean = interval.Mean.ToString(meanFormat, CultureInfo.InvariantCulture);
        if (interval.Margin is not { } margin)
        {
            return mean;
        }

        return Invariant($"{mean} ± {margin:0.00}");
    }

    private static string SectionTitle(Outcome outcome)
    {
        var cells = outcome.Cells;
        if (cells.Count == 1)
        {
            return cells[0].ToString();
        }

        return Invariant($"{cells[0].Site.Name}, fleet of {outcome.Robots}, {cells.Count} cells together");
    }

    private static string[] Row(Outcome outcome)
    {
        var total = outcome.Total;
        return
        [
            outcome.Variant.Name,
            Format(outcome.LatePercent),
            FormatDifference(outcome),
            Invariant($"{total.PerTask(total.LatenessSeconds):0.0}"),
            Invariant($"{total.PerTask(total.DelaySeconds):0.0}"),
            Invariant($"{total.PerTask(total.DrivenSeconds):0.0}"),
        ];
    }

    private static string FormatDifference(Outcome outcome)
    {
        if (outcome.Difference is not { } difference)
        {
            return "";
        }

        // The space keeps the digits of unmarked rows in line with those of marked rows.
        var mark = difference.ExcludesZero ? "*" : " ";
        return Format(difference, SignedFormat) + mark;
    }
}
