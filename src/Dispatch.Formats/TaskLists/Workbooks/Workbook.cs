using System.Text.RegularExpressions;
using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Formats.TaskLists.Vocabulary;
using Dispatch.Planning;

namespace Dispatch.Formats.TaskLists.Workbooks;

/// <summary>A sheet as its workbook lists it.</summary>
internal sealed record SheetEntry(string Name, string Path, bool IsHidden);

/// <summary>An xlsx workbook, read as a stream of XML. ExcelNumberFormat says what its numbers show.</summary>
/// <remarks>
/// No workbook library is used. ExcelDataReader does not tell of strike-through or of formulas without a value. The Open XML SDK, and so
/// ClosedXML, refuses the files of simple exporters for their content types, and ClosedXML holds a whole sheet as objects.
/// </remarks>
internal sealed partial class Workbook
{
    private const int MaxSheets = 64;

    private readonly WorkbookArchive archive;
    private readonly List<SheetEntry> sheets = [];
    private readonly Styles styles = new();
    private readonly CellReader cells;

    public Workbook(WorkbookArchive archive)
    {
        this.archive = archive;
        var path = PathOf(archive.LinksOf(""), "officeDocument", usualPath: "xl/workbook.xml");
        if (path is null || path.EndsWith(".bin", StringComparison.OrdinalIgnoreCase))
        {
            throw new InvalidInputException("file", "is an ods, xlsb or other zip file, and no xlsx workbook; save it as xlsx or CSV");
        }

        var links = archive.LinksOf(path);
        var countsFrom1904 = ReadSheetList(path, links);
        if (PathOf(links, "styles", usualPath: "xl/styles.xml") is { } stylesPath)
        {
            using var xml = archive.Open(stylesPath);
            styles.Read(xml);
        }

        List<RichText> sharedTexts = [];
        if (PathOf(links, "sharedStrings", usualPath: "xl/sharedStrings.xml") is { } textsPath)
        {
            using var xml = archive.Open(textsPath);
            sharedTexts = RichText.ReadShared(xml);
        }

        cells = new CellReader(styles, sharedTexts, new DateCells(countsFrom1904));
    }

    public IReadOnlyList<SheetEntry> Sheets => sheets;

    /// <param name="maxRows">Reading stops after this many filled rows.</param>
    public Sheet Read(SheetEntry entry, int maxRows)
    {
        using var xml = archive.Open(entry.Path);
        return new Sheet(xml, cells, styles, maxRows);
    }

    /// <summary>The comments on a sheet's cells, each with its cell's address.</summary>
    public IEnumerable<(string Address, string Text)> CommentsOn(SheetEntry entry)
    {
        // A workbook with threaded comments repeats them in this older part.
        if (archive.LinksOf(entry.Path).Find(link => link.Kind == "comments" && archive.Has(link.Path)) is not { } comments)
        {
            yield break;
        }

        using var xml = archive.Open(comments.Path);
        while (xml.Next())
        {
            if (xml.Name == "comment")
            {
                var address = xml["ref"] ?? "";
                var text = Words.Tidy(RichText.Read(xml).Text);
                yield return (address, ThreadedCommentNotice().Replace(text, ""));
            }
        }
    }

    /// <summary>The addresses of the pages and files that a sheet's hyperlinks refer to, by the id of the link.</summary>
    public Dictionary<string, string> AddressesLinkedFrom(SheetEntry entry) => archive.HyperlinksOf(entry.Path);

    private string? PathOf(List<PartLink> links, string kind, string usualPath)
    {
        var linked = links.Where(link => link.Kind == kind).Select(link => link.Path);
        return linked.Append(usualPath).FirstOrDefault(archive.Has);
    }

    /// <returns>Whether the workbook counts its days from 1904.</returns>
    private bool ReadSheetList(string path, List<PartLink> links)
    {
        var countsFrom1904 = false;
        using var xml = archive.Open(path);
        while (xml.Next())
        {
            if (xml.Name == "workbookPr")
            {
                countsFrom1904 |= xml.IsOn("date1904");
            }
            else if (xml.Name == "sheet")
            {
                AddSheet(xml, links);
            }
        }

        return countsFrom1904;
    }

    private void AddSheet(XmlPart xml, List<PartLink> links)
    {
        if (sheets.Count == MaxSheets)
        {
            throw TaskListLimits.Exceeded(MaxSheets, "sheets", "delete the unused ones");
        }

        var name = xml["name"] ?? "";
        var isHidden = xml["state"]?.ToUpperInvariant() is "HIDDEN" or "VERYHIDDEN";
        var linkId = xml.LinkId();

        // Excel lists a module of old macros as a sheet without a part.
        if (linkId == "")
        {
            return;
        }

        var path = links.Find(link => link.Id == linkId)?.Path;
        if (path is null || sheets.Exists(sheet => string.Equals(sheet.Path, path, StringComparison.OrdinalIgnoreCase)))
        {
            throw new InvalidDataException($"sheet {name} has no part of its own");
        }

        sheets.Add(new SheetEntry(name, path, isHidden));
    }

    /// <summary>What leads a threaded comment, in any language: "[Threaded comment] Your version of Excel … Comment:".</summary>
    [GeneratedRegex(@"\A\[[^\]]{1,40}\].{0,60}Excel.{0,600}?(linkid=870924 [^:]{1,20}|Comment): ?")]
    private static partial Regex ThreadedCommentNotice();
}
