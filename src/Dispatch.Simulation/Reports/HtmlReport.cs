using System.Xml.Linq;
using Dispatch.Planning;
using Dispatch.Simulation.Studies;
using OxyPlot;
using static System.FormattableString;
using static Dispatch.Simulation.Reports.HtmlPage;

namespace Dispatch.Simulation.Reports;

/// <summary>A study as one page that needs no other file.</summary>
/// <remarks>A study compares variants (ways to plan) in cells, each of which is a site with its blockages, demand and fleet.</remarks>
public sealed class HtmlReport
{
    private readonly StudyResult result;
    private int plotsDrawn;

    private HtmlReport(StudyResult result) => this.result = result;

    private Study Study => result.Study;

    public static string Write(StudyResult result) => HtmlPage.Write(result.Study.Design.Name, new HtmlReport(result).Body());

    private static XElement Table(IEnumerable<Outcome> outcomes) =>
        HtmlPage.Table(OutcomeTable.Headings, OutcomeTable.Sections(outcomes).Select(section => (section.Key, section.AsEnumerable())));

    private XElement Body()
    {
        var body = new XElement(
            "body",
            Element("h1", Study.Design.Question),
            Note(DescribeMethod()),
            Findings.Of(result).Select(finding => Element("p", finding)),
            Table(result.Summary),
            Note(OutcomeTable.Key(Study)));
        if (Study.Design.PoolsCells)
        {
            body.Add(new XElement("details", Element("summary", "Each cell on its own"), Table(result.ByCell)));
        }

        body.Add(LateSection());
        if (result.Runs.Any(run => run.Estimates.Count > 0))
        {
            body.Add(ConvergenceSection());
        }

        return body;
    }

    private string DescribeMethod()
    {
        var design = Study.Design;
        var policies = string.Join(", ", design.Policies.Select(Policies.Name));
        var blockages = design.MixedDurations ? "are a mix of brief and lasting ones" : "have exponential lengths";
        return Invariant($"Study '{design.Name}': {Study.RunCount} runs of {policies}, on seeds 1 to {Study.Seeds}. ")
            + Invariant($"Tasks arrive and fall due within {design.TaskWindowSeconds} s, or two default deadlines if that is longer. ")
            + Invariant($"A robot carries {design.Capacity} loads. Blockages {blockages}.");
    }

    /// <summary>Cells share a plot if they have the same site and blockage rates.</summary>
    private IEnumerable<List<Cell>> CellsOfEachPlot() =>
        Study.Cells.GroupBy(cell => (cell.Site, cell.Rates)).Select(cells => cells.ToList());

    private XElement LateSection()
    {
        var figures = CellsOfEachPlot().Select(cells => Figure(cells[0], LatePlot.Draw(result, cells)));
        return Section(
            "Tasks late",
            "A box holds the middle half of the seeds. Its solid line is the median, and its dashed line the mean. Dots are outliers.",
            Legend(isPlotted: _ => true),
            figures);
    }

    private XElement ConvergenceSection()
    {
        List<XElement> figures = [];
        foreach (var cells in CellsOfEachPlot().Where(cells => cells[0].Rates is not null))
        {
            var free = ConvergencePlot.Draw(result, cells, "mean free time, s", rates => rates.MeanFreeSeconds);
            var blocked = ConvergencePlot.Draw(result, cells, "mean blocked time, s", rates => rates.MeanBlockedSeconds);
            figures.Add(Figure(cells[0], free));
            figures.Add(Figure(cells[0], blocked));
        }

        return Section(
            "Convergence",
            "Each line is the estimate for the median zone in the median run.",
            Legend(isPlotted: variant => variant.Learning is not null),
            figures);
    }

    private static XElement Section(string title, string note, XElement legend, IEnumerable<XElement> figures) =>
        new("section", Element("h2", title), Note(note), legend, new XElement("div", Class("plots"), figures));

    private XElement Legend(Func<Variant, bool> isPlotted)
    {
        var legend = new XElement("div", Class("legend"));
        foreach (var (index, variant) in Study.Variants.Index())
        {
            if (isPlotted(variant))
            {
                var swatch = new XElement("span", new XAttribute("style", $"color: {PlotStyle.ColourOfVariant(index)}"), "■ ");
                legend.Add(new XElement("span", swatch, variant.Name));
            }
        }

        return legend;
    }

    private XElement Figure(Cell cell, PlotModel plot)
    {
        plotsDrawn++;
        return HtmlPage.Figure($"{cell.Site.Name}, {cell.Blockages}", plot, plotsDrawn);
    }
}
