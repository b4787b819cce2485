using System.Xml.Linq;
using Dispatch.Planning;
using OxyPlot;
using static System.FormattableString;

namespace Dispatch.Simulation.Reports;

/// <summary>The parts that the studies' pages are made of. A page is built as a tree, so no name can turn into markup.</summary>
internal static class HtmlPage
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

    public static string Write(string studyName, XElement body)
    {
        var page = new XElement("html", new XAttribute("lang", "en"), Head(studyName), body);
        return $"<!DOCTYPE html>\n{page}\n";
    }

    public static XElement Table(IReadOnlyList<string> headings, IEnumerable<(string Title, IEnumerable<string[]> Rows)> sections)
    {
        var table = new XElement("table", new XElement("thead", TableRow("th", headings)));
        foreach (var section in sections)
        {
            var title = Element("th", section.Title, new XAttribute("colspan", headings.Count));
            var rows = section.Rows.Select(row => TableRow("td", row));
            table.Add(new XElement("tbody", new XElement("tr", title), rows));
        }

        return table;
    }

    /// <param name="number">Tells the plot from the others of its page.</param>
    public static XElement Figure(string caption, PlotModel plot, int number)
    {
        // The exporter numbers its clip paths from 1 in every plot, and ids must be unique in a page.
        var idPrefix = Invariant($"plot{number}-");
        var markup = SvgExporter.ExportToString(plot, PlotWidthPixels, PlotHeightPixels, isDocument: false)
            .Replace("id=\"", $"id=\"{idPrefix}", StringComparison.Ordinal)
            .Replace("url(#", $"url(#{idPrefix}", StringComparison.Ordinal);

        // A view box in place of a fixed size lets the plot scale with the page.
        var svg = XElement.Parse(markup);
        svg.SetAttributeValue("viewBox", Invariant($"0 0 {PlotWidthPixels} {PlotHeightPixels}"));
        svg.SetAttributeValue("width", null);
        svg.SetAttributeValue("height", null);
        return new XElement("figure", Element("figcaption", caption), svg);
    }

    public static XElement Note(string text) => Element("p", text, Class("note"));

    public static XElement Element(string tag, string text, XAttribute? attribute = null) => new(tag, attribute, Storable(text));

    public static XAttribute Class(string name) => new("class", name);

    /// <summary>The text without what XML cannot hold: control characters, which are escaped, and U+FFFE and U+FFFF.</summary>
    public static string Storable(string text) => string.Concat(Printable.Escape(text).Where(character => character < '\uFFFE'));

    private static XElement TableRow(string cellTag, IEnumerable<string> fields) =>
        new("tr", fields.Select(field => Element(cellTag, field)));

    private static XElement Head(string studyName) => new(
        "head",
        new XElement("meta", new XAttribute("charset", "utf-8")),
        new XElement("meta", new XAttribute("name", "viewport"), new XAttribute("content", "width=device-width, initial-scale=1")),
        Element("title", $"Dispatch study: {studyName}"),
        new XElement("style", Style));
}
