using System.Text.RegularExpressions;
using Dispatch.Formats.TaskLists.Tables;

namespace Dispatch.Formats.TaskLists.Workbooks;

/// <summary>A hyperlink behind one cell, or behind a rectangle of cells.</summary>
/// <param name="LinkId">Refers to the address of a page or a file, which another part holds.</param>
/// <param name="Location">A place within that page or within the workbook, or the address that a formula gives.</param>
internal sealed record Hyperlink(CellAddress First, CellAddress Last, string? LinkId, string? Location);

/// <summary>Gathers the hyperlinks of a sheet.</summary>
internal sealed partial class Hyperlinks
{
    private readonly List<Hyperlink> links = [];

    public IReadOnlyList<Hyperlink> All => links;

    /// <summary>Whether a formula works out an address, which the file does not hold.</summary>
    public bool AreAnyComputed { get; private set; }

    /// <summary>Reads the current element, which is a hyperlink.</summary>
    public void Read(XmlPart xml)
    {
        if (CellAddress.ParseRange(xml["ref"] ?? "") is { } range)
        {
            Add(new Hyperlink(range.First, range.Last, xml.LinkId(), xml["location"]));
        }
    }

    public void ReadFormula(CellAddress address, string formula)
    {
        if (!formula.Contains("HYPERLINK(", StringComparison.OrdinalIgnoreCase))
        {
            return;
        }

        var match = FixedHyperlink().Match(formula);
        if (match.Success)
        {
            Add(new Hyperlink(address, address, LinkId: null, match.Groups["address"].Value));
            return;
        }

        AreAnyComputed = true;
    }

    private void Add(Hyperlink link)
    {
        if (links.Count == TaskListLimits.MaxAnnotations)
        {
            throw TaskListLimits.TooManyAnnotations();
        }

        links.Add(link);
    }

    [GeneratedRegex("""\A=?HYPERLINK\(\s*"(?<address>[^"]*)"\s*[,;)]""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FixedHyperlink();
}
