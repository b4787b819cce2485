using Dispatch.Simulation.Studies;
using static Dispatch.Simulation.Reports.CsvTable;

namespace Dispatch.Simulation.Reports;

/// <summary>
/// A study's figures as CSV. Every table starts with the columns that name a cell (a site with its blockages, demand and fleet) and a
/// variant (a way to plan).
/// </summary>
public static class CsvReport
{
    private static readonly string[] KeyHeadings = ["site", "meanFreeSeconds", "meanBlockedSeconds", "load", "robots", "variant"];

    private static readonly Column<StudyRun>[] RunColumns =
    [
        new("seed", run => run.Seed),
        new("scenarioSeed", run => run.Cell.ScenarioSeed(run.Seed)),
        new("tasks", run => run.Score.Tasks),
        new("late", run => run.Score.Late),
        new("latePercent", run => run.Score.LatePercent),
        new("latenessSeconds", run => run.Score.LatenessSeconds),
        new("delaySeconds", run => run.Score.DelaySeconds),
        new("cost", run => run.Score.Cost),
        new("drivenSeconds", run => run.Score.DrivenSeconds),
        new("fallbacks", run => run.Score.Fallbacks),
        new("flats", run => run.Score.Flats),
        new("lowestBatteryPercent", run => run.Score.LowestBatteryPercent),
    ];

    private static readonly Column<Outcome>[] OutcomeColumns =
    [
        new("latePercent", outcome => outcome.LatePercent.Mean),
        new("lateLow", outcome => outcome.LatePercent.Low),
        new("lateHigh", outcome => outcome.LatePercent.High),
        new("difference", outcome => outcome.Difference?.Mean),
        new("differenceLow", outcome => outcome.Difference?.Low),
        new("differenceHigh", outcome => outcome.Difference?.High),
    ];

    private static readonly Column<RatesAt>[] EstimateColumns =
    [
        new("seconds", estimate => estimate.Seconds),
        new("estimatedFreeSeconds", estimate => estimate.Rates.MeanFreeSeconds),
        new("estimatedBlockedSeconds", estimate => estimate.Rates.MeanBlockedSeconds),
    ];

    /// <summary>A row for each run. Seconds and cost are sums over the run's tasks.</summary>
    public static string Runs(StudyResult result)
    {
        var rows = result.Runs.Select(run => Row(run.Cell, run.Variant, run, RunColumns));
        return Table(RunColumns, rows);
    }

    /// <summary>A row for each cell and variant.</summary>
    public static string Cells(StudyResult result)
    {
        var rows = result.ByCell.Select(outcome => Row(outcome.Cells[0], outcome.Variant, outcome, OutcomeColumns));
        return Table(OutcomeColumns, rows);
    }

    /// <summary>
    /// What the planner had learnt of the zones' means: a row for each cell, variant that learns and step in time, with the median over the
    /// seeds.
    /// </summary>
    public static string Estimates(StudyResult result)
    {
        var rows =
            from cell in result.Study.Cells
            from variant in result.Study.Variants
            from estimate in result.MedianEstimates([cell], variant)
            select Row(cell, variant, estimate, EstimateColumns);
        return Table(EstimateColumns, rows);
    }

    private static string[] Row<T>(Cell cell, Variant variant, T subject, Column<T>[] columns) =>
    [
        TextField(cell.Site.Name),
        NumberField(cell.Recipe.MeanFreeSeconds),
        NumberField(cell.Recipe.MeanBlockedSeconds),
        NumberField(cell.Recipe.Tasks),
        NumberField(cell.Recipe.Robots),
        TextField(variant.Name),
        .. columns.Select(column => NumberField(column.ValueOf(subject))),
    ];

    private static string Table<T>(Column<T>[] columns, IEnumerable<string[]> rows) =>
        CsvTable.Write([.. KeyHeadings, .. columns.Select(column => column.Heading)], rows);

    /// <summary>A column of numbers. A null value is written as an empty field.</summary>
    private sealed record Column<T>(string Heading, Func<T, double?> ValueOf);
}
