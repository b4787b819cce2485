using Dispatch.Formats.TaskLists.Options;
using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Planning;

namespace Dispatch.Formats.TaskLists.Workbooks;

/// <summary>Reads the one sheet of a workbook that lists tasks, and notes what else the workbook holds.</summary>
internal sealed class WorkbookRows(Workbook workbook, Func<List<Row>, bool> hasHeader, ListContext context)
{
    /// <param name="hasHeader">Whether the first rows of a table include its header.</param>
    /// <returns>If no sheet has a header, the first that is visible and filled.</returns>
    public static Table Read(byte[] content, Func<List<Row>, bool> hasHeader, ListContext context)
    {
        try
        {
            using var archive = new WorkbookArchive(content);
            return new WorkbookRows(new Workbook(archive), hasHeader, context).ReadTaskSheet();
        }
        catch (Exception error) when (error is not (InvalidInputException or OutOfMemoryException))
        {
            // Damage surfaces as whatever the zip, XML or number parser happens to throw.
            throw new InvalidInputException("file", $"is damaged, or is not an xlsx workbook: {Printable.Excerpt(error.Message)}");
        }
    }

    private Table ReadTaskSheet()
    {
        var previews = workbook.Sheets.Select(Preview).ToList();
        if (Choose(previews) is not { } chosen)
        {
            return new Table([]);
        }

        foreach (var other in previews.Where(preview => preview.Entry != chosen && preview.RowCount > 0))
        {
            context.Notes.LeaveOut("sheet", $"sheet {previews.IndexOf(other) + 1}", other.Entry.Name, WhyLeftOut(other));
            if (!other.HasHeader)
            {
                context.Notes.NoteUncompared($"the other sheet {Printable.Quote(other.Entry.Name)}");
            }
        }

        var sheet = workbook.Read(chosen, TaskListLimits.MaxRowsRead);
        if (sheet.FirstRowTooWide is { } rowNumber)
        {
            throw TaskListLimits.Exceeded(TaskListLimits.MaxColumns, "columns", $"clear the cells beyond them, as in row {rowNumber}");
        }

        CheckRules(chosen, sheet);
        var annotations = new SheetAnnotations(workbook, chosen, sheet, context.Notes).Read();
        return new Table(sheet.Rows) { HiddenColumns = sheet.HiddenColumns, SheetName = chosen.Name, Annotations = annotations };
    }

    private SheetPreview Preview(SheetEntry entry)
    {
        var rows = workbook.Read(entry, TaskListLimits.MaxRowsToHeader).Rows;
        var isHeaded = hasHeader(rows);
        var hasRowsBelowHeader = isHeaded && (rows.Count == TaskListLimits.MaxRowsToHeader || hasHeader(rows[..^1]));
        return new SheetPreview(entry, rows.Count, isHeaded, hasRowsBelowHeader);
    }

    private SheetEntry? Choose(List<SheetPreview> previews)
    {
        if (context.Choices.SheetName is { } name)
        {
            return FindByName(name);
        }

        var visible = previews.FindAll(preview => !preview.Entry.IsHidden && preview.RowCount > 0);
        var withTasks = visible.FindAll(preview => preview.HasTasks);
        if (withTasks.Count > 1)
        {
            var names = Printable.List(withTasks.ConvertAll(preview => preview.Entry.Name));
            throw new InvalidInputException("file", $"sheets {names} each list tasks; send them one by one, with {Choosing(withTasks[0])}");
        }

        if (withTasks.Count == 1)
        {
            return withTasks[0].Entry;
        }

        if (previews.Find(preview => preview.HasTasks) is { } hidden)
        {
            var cause = $"lists tasks only on the hidden sheet {Printable.Quote(hidden.Entry.Name)}; to read it, add {Choosing(hidden)}";
            throw new InvalidInputException("file", cause);
        }

        return (visible.Find(preview => preview.HasHeader) ?? visible.FirstOrDefault())?.Entry;
    }

    private SheetEntry FindByName(string name)
    {
        var found = workbook.Sheets.FirstOrDefault(sheet => sheet.Name.Trim().Equals(name, StringComparison.OrdinalIgnoreCase));
        if (found is null)
        {
            var names = Printable.List([.. workbook.Sheets.Select(sheet => sheet.Name)]);
            throw new InvalidInputException(context.Names.SheetName, $"{Printable.Quote(name)} is none of the sheets {names}");
        }

        return found;
    }

    private string Choosing(SheetPreview sheet) => context.Names.Spell(context.Names.SheetName, Printable.Excerpt(sheet.Entry.Name));

    private string WhyLeftOut(SheetPreview sheet)
    {
        if (sheet.HasTasks)
        {
            var kind = sheet.Entry.IsHidden ? "is hidden, and lists tasks" : "lists tasks too";
            return $"{kind}; to read them, send the file with {Choosing(sheet)}";
        }

        return sheet.HasHeader ? "has nothing below its header" : "has no header that names a pickup and a dropoff";
    }

    private void CheckRules(SheetEntry entry, Sheet sheet)
    {
        if (!sheet.StrikesByRule)
        {
            return;
        }

        const string Cause = "has conditional formatting that strikes cells through, and the file does not say which";
        if (context.Choices.StruckRows == RowChoice.Refuse)
        {
            var skip = context.Names.Spell(context.Names.StruckRows, "skip");
            var include = context.Names.Spell(context.Names.StruckRows, "include");
            var remedy = $"remove the rule, or add {skip} to leave out only the rows struck by hand, or {include} to read every row";
            context.Faults.Add("sheet", $"{Cause}; {remedy}");
            return;
        }

        context.Notes.Warn("sheet", entry.Name, $"{Cause}; a row that only the rule strikes is read");
    }

    /// <summary>What the first rows of a sheet tell of it.</summary>
    private sealed record SheetPreview(SheetEntry Entry, int RowCount, bool HasHeader, bool HasTasks);
}
