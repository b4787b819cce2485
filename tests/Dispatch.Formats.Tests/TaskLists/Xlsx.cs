using System.IO.Compression;
using System.Security;
using System.Text;

namespace Dispatch.Formats.Tests.TaskLists;

/// <summary>Writes a workbook from XML. A cell is given as its text, or as XML if that starts with <c>&lt;c</c>.</summary>
internal sealed class Xlsx
{
    private readonly List<string> styles = ["<xf numFmtId='0'/>"];
    private readonly List<string> formats = [];
    private readonly List<string> sharedTexts = [];
    private readonly List<(string Name, string State, string Xml)> sheets = [];

    public bool IsStrict { get; init; }

    public bool CountsFrom1904 { get; init; }

    /// <summary>Further parts, or replacements for the usual ones.</summary>
    public Dictionary<string, string> Parts { get; } = [];

    private string Main => IsStrict
        ? "xmlns='http://purl.oclc.org/ooxml/spreadsheetml/main'"
        : "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";

    private string Links => IsStrict
        ? "http://purl.oclc.org/ooxml/officeDocument/relationships"
        : "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static string Row(params string[] cells) => RowWith("", cells);

    public static string RowWith(string attributes, params string[] cells) =>
        $"<row {attributes}>{string.Concat(cells.Select(AsXml))}</row>";

    public static string Text(string text, int style = 0) =>
        $"<c s='{style}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>";

    public static string Merges(params string[] ranges) =>
        $"<mergeCells>{string.Concat(ranges.Select(range => $"<mergeCell ref='{range}'/>"))}</mergeCells>";

    public int Style(string format = "General", bool isStruck = false)
    {
        const int FirstOwnFormat = 164;
        var number = FirstOwnFormat + formats.Count;
        formats.Add($"<numFmt numFmtId='{number}' formatCode='{SecurityElement.Escape(format)}'/>");
        styles.Add($"<xf numFmtId='{number}' fontId='{(isStruck ? 1 : 0)}'/>");
        return styles.Count - 1;
    }

    public string Struck(string text) => Text(text, Style(isStruck: true));

    public string Number(double value, string format = "General") =>
        FormattableString.Invariant($"<c s='{Style(format)}'><v>{value}</v></c>");

    public string Date(DateTime value, string format) => Number(value.ToOADate() - (CountsFrom1904 ? 1462 : 0), format);

    public string Iso(string value, string format) => $"<c s='{Style(format)}' t='d'><v>{value}</v></c>";

    /// <param name="xml">A text element, or runs.</param>
    public string Shared(string xml)
    {
        sharedTexts.Add($"<si>{xml}</si>");
        return $"<c t='s'><v>{sharedTexts.Count - 1}</v></c>";
    }

    public Xlsx Sheet(string rows, string before = "", string after = "", string name = "List", string state = "visible")
    {
        sheets.Add((name, state, $"<worksheet {Main}>{before}<sheetData>{rows}</sheetData>{after}</worksheet>"));
        return this;
    }

    public byte[] ToBytes()
    {
        var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach (var (path, xml) in AllParts())
            {
                using var part = zip.CreateEntry(path, CompressionLevel.Fastest).Open();
                part.Write(Encoding.UTF8.GetBytes(Parts.GetValueOrDefault(path, xml)));
            }
        }

        return file.ToArray();
    }

    private static string AsXml(string cell) => cell.StartsWith("<c", StringComparison.Ordinal) ? cell : Text(cell);

    private Dictionary<string, string> AllParts()
    {
        var entries = sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' state='{sheet.State}' r:id='s{i}'/>");
        var links = sheets.Select((_, i) => $"<Relationship Id='s{i}' Type='{Links}/worksheet' Target='worksheets/sheet{i}.xml'/>");
        var parts = new Dictionary<string, string>(Parts)
        {
            ["xl/workbook.xml"] = $"<workbook {Main} xmlns:r='{Links}'><workbookPr date1904='{(CountsFrom1904 ? "true" : "0")}'/>"
                + $"<sheets>{string.Concat(entries)}</sheets></workbook>",
            ["xl/_rels/workbook.xml.rels"] = $"<Relationships>{string.Concat(links)}</Relationships>",
            ["xl/sharedStrings.xml"] = $"<sst {Main}>{string.Concat(sharedTexts)}</sst>",
            ["xl/styles.xml"] = $"<styleSheet {Main}><numFmts>{string.Concat(formats)}</numFmts>"
                + "<fonts><font><strike val='false'/></font><font><strike/></font></fonts>"
                + $"<cellXfs>{string.Concat(styles)}</cellXfs><dxfs><dxf/><dxf><font><strike/></font></dxf></dxfs></styleSheet>",
        };
        foreach (var (i, sheet) in sheets.Index())
        {
            parts[$"xl/worksheets/sheet{i}.xml"] = sheet.Xml;
        }

        return parts;
    }
}
