using System.Globalization;
using CsvHelper;
using Dispatch.Planning;
using Dispatch.Simulation.Studies;

namespace Dispatch.Simulation.Reports;

public static class CsvReport
{
    private static readonly string[] CellColumns = ["site", "meanFreeSeconds", "meanBlockedSeconds", "load", "robots", "variant"];

    /// <summary>A row for each run. Seconds and cost are sums over its tasks.</summary>
    public static string Runs(StudyResult result) => Write(
        [
            "seed", "scenarioSeed", "tasks", "late", "latePercent", "latenessSeconds", "delaySeconds", "cost", "drivenSeconds", "fallbacks",
            "flats", "lowestBatteryPercent",
        ],
        from run in result.Runs
        let score = run.Score
        select Row(
            run.Cell, run.Variant, run.Seed, run.Cell.ScenarioSeed(run.Seed), score.Tasks, score.Late, score.LatePercent,
            score.LatenessSeconds, score.DelaySeconds, score.Cost, score.DrivenSeconds, score.Fallbacks,
            score.Flats, score.LowestBatteryPercent));

    /// <summary>A row for each cell and variant.</summary>
    public static string Cells(StudyResult result) => Write(
        ["latePercent", "lateLow", "lateHigh", "difference", "differenceLow", "differenceHigh"],
        from outcome in result.ByCell
        let late = outcome.LatePercent
        let difference = outcome.Difference
        select Row(outcome.Cells[0], outcome.Variant, late.Mean, late.Low, late.High, difference?.Mean, difference?.Low, difference?.High));

    /// <summary>A row for each cell, learning variant and step in time, with the median over the seeds.</summary>
    public static string Estimates(StudyResult result) => Write(
        ["seconds", "estimatedFreeSeconds", "estimatedBlockedSeconds"],
        from cell in result.Study.Cells
        from variant in result.Study.Variants
        from step in result.MedianEstimates([cell], variant)
        select Row(cell, variant, step.Seconds, step.Rates.MeanFreeSeconds, step.Rates.MeanBlockedSeconds));

    private static string[] Row(Cell cell, Variant variant, params double?[] figures) =>
    [
        Text(cell.Site.Name),
        Number(cell.Recipe.MeanFreeSeconds),
        Number(cell.Recipe.MeanBlockedSeconds),
        Number(cell.Recipe.Tasks),
        Number(cell.Recipe.Robots),
        Text(variant.Name),
        .. figures.Select(Number),
    ];

    private static string Number(double? value) => value?.ToString("0.####", CultureInfo.InvariantCulture) ?? "";

    // A spreadsheet may read whatever does not start with a letter as a formula, a number or a date.
    // CsvHelper's own guard is not used, because it would also turn negative numbers into text.
    private static string Text(string text) => (text is [var first, ..] && !char.IsLetter(first) ? "'" : "") + Printable.Escape(text);

    private static string Write(string[] columns, IEnumerable<string[]> rows)
    {
        using var text = new StringWriter();
        using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);
        foreach (var row in rows.Prepend([.. CellColumns, .. columns]))
        {
            foreach (var field in row)
            {
                // Where the list separator is a semicolon, a bare one would start a new field.
                csv.WriteField(field, shouldQuote: field.AsSpan().ContainsAny(",;\""));
            }

            csv.NextRecord();
        }

        return text.ToString();
    }
}
