using System.Xml.Linq;
using Dispatch.Simulation.Studies.Sensors;
using static Dispatch.Simulation.Reports.CsvTable;
using static Dispatch.Simulation.Reports.HtmlPage;

namespace Dispatch.Simulation.Reports;

/// <summary>The files of the sensor study: its two CSV tables, and its page.</summary>
internal static class SensorReport
{
    /// <summary>A row for each run. Seconds are sums over the run's tasks.</summary>
    public static string RunsCsv(IEnumerable<SensorRanking> rankings)
    {
        string[] headings = ["site", "sample", "sensorOn", "tasks", "late", "latenessSeconds", "drivenSeconds"];
        return CsvTable.Write(headings, rankings.SelectMany(ranking => ranking.Runs.Select(run => RowOf(ranking, run))));
    }

    /// <summary>A row for each zone, in order of rank, and one for every zone together.</summary>
    public static string ZonesCsv(IEnumerable<SensorRanking> rankings)
    {
        string[] headings = ["site", "sensorOn", "latePercentWithout", "latePercent", "savedPer1000", "savedLow", "savedHigh", "verdict"];
        return CsvTable.Write(headings, rankings.SelectMany(ranking => ranking.Outcomes.Select(outcome => RowOf(ranking, outcome))));
    }

    public static string Html(SensorStudy study, IReadOnlyList<SensorRanking> rankings)
    {
        var figures = rankings.Select((ranking, index) => Figure(ranking.Title, SensorPlot.Draw(ranking), number: index + 1));
        var body = new XElement(
            "body",
            Element("h1", study.Design.Question),
            Note($"Study '{study.Design.Name}': {SensorTable.Method(study)}."),
            rankings.Select(ranking => Element("p", SensorTable.Finding(ranking))),
            Table(SensorTable.Headings, rankings.Select(ranking => (ranking.Title, SensorTable.Rows(ranking)))),
            Note(SensorTable.Key),
            Element("h2", "Late tasks saved"),
            Note($"The best {SensorPlot.MaxZones} zones at most. A dot is the saving, and its line the interval. Grey is within noise."),
            new XElement("div", Class("plots"), figures));
        return HtmlPage.Write(study.Design.Name, body);
    }

    private static string[] RowOf(SensorRanking ranking, SensorRun run) =>
    [
        TextField(ranking.Title),
        TextField(run.Sample),
        TextField(run.Placement.Name),
        NumberField(run.Score.Tasks),
        NumberField(run.Score.Late),
        NumberField(run.Score.LatenessSeconds),
        NumberField(run.Score.DrivenSeconds),
    ];

    private static string[] RowOf(SensorRanking ranking, SensorOutcome outcome) =>
    [
        TextField(ranking.Title),
        TextField(outcome.Placement.Name),
        NumberField(ranking.Baseline.LatePercent),
        NumberField(outcome.Total.LatePercent),
        NumberField(outcome.Saved.Mean),
        NumberField(outcome.Saved.Low),
        NumberField(outcome.Saved.High),
        SensorTable.VerdictOn(outcome),
    ];
}
