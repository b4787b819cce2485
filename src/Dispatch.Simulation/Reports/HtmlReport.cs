using System.Xml.Linq;
using Dispatch.Planning;
using Dispatch.Simulation.Studies;
using OxyPlot;
using static System.FormattableString;

namespace Dispatch.Simulation.Reports;

/// <summary>One page that needs no other file. It is built as a tree, so no name can turn into markup.</summary>
public sealed class HtmlReport
{
    private const int PlotWidth = 580;
    private const int PlotHeight = 320;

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

    private IEnumerable<IReadOnlyList<Cell>> Panels =>
        Study.Cells.GroupBy(cell => (cell.Site, cell.Rates)).Select(cells => cells.ToList());

    public static string Write(StudyResult result) => $"<!DOCTYPE html>\n{new HtmlReport(result).Page()}\n";

    private XElement Page() => new(
        "html",
        new XAttribute("lang", "en"),
        new XElement(
            "head",
            new XElement("meta", new XAttribute("charset", "utf-8")),
            new XElement("meta", new XAttribute("name", "viewport"), new XAttribute("content", "width=device-width, initial-scale=1")),
            Text("title", $"Dispatch study: {Study.Design.Name}"),
            new XElement("style", Style)),
        new XElement(
            "body",
            Text("h1", Study.Design.Question),
            Note(Method()),
            Findings.Of(result).Select(finding => Text("p", finding)),
            Table(result.Summary),
            Note(OutcomeTable.Key(Study)),
            Study.Design.PoolsCells ? new XElement("details", Text("summary", "Each cell on its own"), Table(result.ByCell)) : null,
            LateSection(),
            result.Runs.Any(run => run.Estimates.Count > 0) ? ConvergenceSection() : null));

    private string Method()
    {
        var design = Study.Design;
        return Invariant($"Study '{design.Name}': {Study.RunCount} runs of {string.Join(", ", design.Policies.Select(Policies.Name))}, ")
            + Invariant($"on seeds 1 to {Study.Seeds}. Tasks arrive and fall due within {design.TaskWindowSeconds} s, ")
            + Invariant($"or two default deadlines if that is longer. A robot carries {design.Capacity} loads. ")
            + (design.MixedDurations ? "Blockages are a mix of brief and lasting ones." : "Blockages have exponential lengths.");
    }

    private XElement LateSection() => Section(
        "Tasks late",
        "A box holds the middle half of the seeds. Its solid line is the median, and its dashed line the mean. Dots are outliers.",
        _ => true,
        Panels.Select(cells => Figure(cells[0], Plots.Boxes(result, cells))));

    private XElement ConvergenceSection() => Section(
        "Convergence",
        "Each line is the estimate for the median zone in the median run.",
        variant => variant.Learning is not null,
        Panels.Where(cells => cells[0].Rates is not null).SelectMany(cells => new[]
        {
            Figure(cells[0], Plots.Convergence(result, cells, "mean free time, s", rates => rates.MeanFreeSeconds)),
            Figure(cells[0], Plots.Convergence(result, cells, "mean blocked time, s", rates => rates.MeanBlockedSeconds)),
        }));

    private XElement Section(string title, string note, Func<Variant, bool> isPlotted, IEnumerable<XElement> figures)
    {
        var legend =
            from entry in Study.Variants.Index()
            where isPlotted(entry.Item)
            let swatch = new XElement("span", new XAttribute("style", $"color: {Plots.Colour(entry.Index)}"), "■ ")
            select new XElement("span", swatch, entry.Item.Name);
        return new XElement(
            "section",
            Text("h2", title),
            Note(note),
            new XElement("div", Class("legend"), legend),
            new XElement("div", Class("plots"), figures));
    }

    private XElement Figure(Cell cell, PlotModel plot)
    {
        // The exporter numbers its clip paths from 1 in every plot, and ids must be unique in a page.
        var prefix = Invariant($"plot{++plotsDrawn}-");
        var svg = XElement.Parse(SvgExporter.ExportToString(plot, PlotWidth, PlotHeight, isDocument: false)
            .Replace("id=\"", $"id=\"{prefix}", StringComparison.Ordinal)
            .Replace("url(#", $"url(#{prefix}", StringComparison.Ordinal));
        svg.SetAttributeValue("viewBox", Invariant($"0 0 {PlotWidth} {PlotHeight}"));
        svg.SetAttributeValue("width", null);
        svg.SetAttributeValue("height", null);
        return new XElement("figure", Text("figcaption", $"{cell.Site.Name}, {cell.Blockages}"), svg);
    }

    private static XElement Table(IEnumerable<Outcome> outcomes) => new(
        "table",
        new XElement("thead", new XElement("tr", OutcomeTable.Headings.Select(heading => Text("th", heading)))),
        OutcomeTable.Sections(outcomes).Select(section => new XElement(
            "tbody",
            new XElement("tr", Text("th", section.Key, new XAttribute("colspan", OutcomeTable.Headings.Count))),
            section.Select(row => new XElement("tr", row.Select(field => Text("td", field)))))));

    private static XElement Note(string text) => Text("p", text, Class("note"));

    private static XElement Text(string tag, string text, XAttribute? attribute = null) =>
        new(tag, attribute, string.Concat(Printable.Escape(text).Where(letter => letter < '\uFFFE')));

    private static XAttribute Class(string name) => new("class", name);
}
