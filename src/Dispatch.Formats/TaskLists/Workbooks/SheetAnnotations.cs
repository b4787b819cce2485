using Dispatch.Formats.TaskLists.Columns;
using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Planning;

namespace Dispatch.Formats.TaskLists.Workbooks;

/// <summary>Names what a sheet holds beside its cells, and gathers the comments and hyperlinks that tell its rows apart.</summary>
internal sealed class SheetAnnotations(Workbook workbook, SheetEntry entry, Sheet sheet, ListNotes notes)
{
    private readonly List<Annotation> annotations = [];
    private readonly SheetSize size = new();

    public List<Annotation> Read()
    {
        ReadComments();
        ReadHyperlinks();
        if (sheet.Hyperlinks.AreAnyComputed)
        {
            notes.LeaveOut("hyperlink", "sheet", entry.Name, "has formulas that work out hyperlinks, which are not read");
            notes.NoteUncompared("hyperlinks that formulas work out");
        }

        if (sheet.HasDrawing)
        {
            notes.LeaveOut("drawing", "sheet", entry.Name, "may have text boxes or pictures, which are not read");
            notes.NoteUncompared("text boxes and pictures");
        }

        sheet.MarginTexts.ForEach(NoteMarginText);
        return annotations;
    }

    private void ReadComments()
    {
        foreach (var (address, text) in workbook.CommentsOn(entry))
        {
            var place = $"cell {Printable.Excerpt(address)}";
            notes.LeaveOut("comment", place, text, "is a comment");
            if (CellKinds.MayAffectTask(text))
            {
                notes.Warn(place, text, "may bear on its task, but a comment is not read");
            }

            // A comment whose address is unreadable belongs to no row.
            var cell = CellAddress.ParseRange(address)?.First ?? default;
            Add(new Annotation(cell.RowNumber, cell.Position, "comment", text));
        }
    }

    private void ReadHyperlinks()
    {
        if (sheet.Hyperlinks.All.Count == 0 || sheet.Rows.Count == 0)
        {
            return;
        }

        var addressOfLink = workbook.AddressesLinkedFrom(entry);
        foreach (var link in sheet.Hyperlinks.All)
        {
            string?[] parts = [addressOfLink.GetValueOrDefault(link.LinkId ?? ""), link.Location];
            var address = string.Join('#', parts.OfType<string>());
            size.AddText(address.Length);
            notes.LeaveOut("hyperlink", $"row {link.First.RowNumber}, column {link.First.Position + 1}", address, "is a hyperlink");
            var lastRowNumber = Math.Min(link.Last.RowNumber, sheet.Rows[^1].Number);
            for (var rowNumber = link.First.RowNumber; rowNumber <= lastRowNumber; rowNumber++)
            {
                Add(new Annotation(rowNumber, link.First.Position, "hyperlink", address));
            }
        }
    }

    private void NoteMarginText(string text)
    {
        notes.LeaveOut("margin", "sheet", text, "is printed above or below each page");
        notes.NoteUncompared("the header or footer of the page");
        if (CellKinds.MayAffectTask(text))
        {
            notes.Warn("sheet", text, "may bear on the tasks, but the header or footer of a page is not read");
        }
    }

    private void Add(Annotation annotation)
    {
        if (annotations.Count == TaskListLimits.MaxAnnotations)
        {
            throw TaskListLimits.TooManyAnnotations();
        }

        size.AddText(annotation.Text.Length);
        annotations.Add(annotation);
    }
}
