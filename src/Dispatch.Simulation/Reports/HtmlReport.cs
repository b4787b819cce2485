using System.Xml.Linq;
using Dispatch.Planning;
using Dispatch.Simulation.Studies;
using OxyPlot;
using static System.FormattableString;

namespace Dispatch.Simulation.Reports;

/// <summary>A study as one page that needs no other file. The page is built as a tree, so no name can turn into markup.</summary>
/// <remarks>A study compares variants (ways to plan) in cells, each of which is a site with its blockages, demand and fleet.</remarks>
public sealed class HtmlReport
{
    private const int PlotWidthPixels = 580;
    private const int PlotHeightPixels = 320;

    private const string Style = """
        body { font: 15px/1.5 system-ui, sans-serif; color: #1c2430; background: white;
               max-width: 1180px; margin: 2rem auto; padding: 0 1rem }
        table { border-collapse: collapse; font-variant-numeric: tabular-nums; display: block; overflow-x: auto }
        th, td { padding: .15rem .9rem; text-align: right; white-space: pre; border-bottom: 1px solid #e4e7ec }
        th:first-child, td:first-child { text-align: left }
        tbody th { background: #f2f4f7; white-space: normal }
        .plots { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 480px), 1fr)); gap: 1rem }
        figure { margin: 0; break-inside: avoid } figcaption { font-weight: 600; text-align: center } svg { width: 100% }
        .legend { position: sticky; top: 0; background: white; padding: .4rem 0; display: flex; flex-wrap: wrap; gap: 0 1.2rem }
        .note { color: #556070 } summary { cursor: pointer; font-weight: 600; margin: 1rem 0 }
        """;

    private readonly StudyResult result;
    private int plotsDrawn;

    private HtmlReport(StudyResult result) => this.result = result;

    private Study Study => result.Study;

    public static string Write(StudyResult result)
    {
        var report = new HtmlReport(result);
        var page = new XElement("html", new XAttribute("lang", "en"), report.Head(), report.Body());
        return $"<!DOCTYPE html>\n{page}\n";
    }

    private static XElement Table(IEnumerable<Outcome> outcomes)
    {
        var table = new XElement("table", new XElement("thead", TableRow("th", OutcomeTable.Headings)));
        foreach (var section in OutcomeTable.Sections(outcomes))
        {
            var title = Element("th", section.Key, new XAttribute("colspan", OutcomeTable.Headings.Count));
            var rows = section.Select(row => TableRow("td", row));
            table.Add(new XElement("tbody", new XElement("tr", title), rows));
        }

        return table;
    }

    private static XElement TableRow(string cellTag, IEnumerable<string> fields) =>
        new("tr", fields.Select(field => Element(cellTag, field)));

    private static XElement Note(string text) => Element("p", text, Class("note"));

    private static XElement Element(string tag, string text, XAttribute? attribute = null)
    {
        // XML cannot hold U+FFFE and U+FFFF, which escaping leaves in.
        var allowed = Printable.Escape(text).Where(character => character < '\uFFFE');
        return new XElement(tag, attribute, string.Concat(allowed));
    }

    private static XAttribute Class(string name) => new("class", name);

    private XElement Head() => new(
        "head",
        new XElement("meta", new XAttribute("charset", "utf-8")),
        new XElement("meta", new XAttribute("name", "viewport"), new XAttribute("content", "width=device-width, initial-scale=1")),
        Element("title", $"Dispatch study: {Study.Design.Name}"),
        new XElement("style", Style));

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
        // The exporter numbers its clip paths from 1 in every plot, and ids must be unique in a page.
        plotsDrawn++;
        var idPrefix = Invariant($"plot{plotsDrawn}-");
        var markup = SvgExporter.ExportToString(plot, PlotWidthPixels, PlotHeightPixels, isDocument: false)
            .Replace("id=\"", $"id=\"{idPrefix}", StringComparison.Ordinal)
            .Replace("url(#", $"url(#{idPrefix}", StringComparison.Ordinal);

        // A view box in place of a fixed size lets the plot scale with the page.
        var svg = XElement.Parse(markup);
        svg.SetAttributeValue("viewBox", Invariant($"0 0 {PlotWidthPixels} {PlotHeightPixels}"));
        svg.SetAttributeValue("width", null);
        svg.SetAttributeValue("height", null);
        return new XElement("figure", Element("figcaption", $"{cell.Site.Name}, {cell.Blockages}"), svg);
    }
}
