using System.Text.RegularExpressions;
using Dispatch.Formats.TaskLists.Columns;
using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Formats.TaskLists.Vocabulary;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.TaskLists;

/// <summary>The id that a row had if its list was sent without <c>volatileColumn</c> or <c>sheetName</c>.</summary>
internal sealed record EarlierId(int Row, string Id);

/// <summary>Gives each row of one list its id, and notes what the ids do not tell apart.</summary>
internal sealed partial class TaskIds
{
    private readonly Header header;
    private readonly Table table;
    private readonly ListContext context;
    private readonly IdMaker maker;
    private readonly List<IdMaker> earlierMakers = [];
    private readonly ILookup<int, Annotation> annotationsOfRow;
    private readonly Dictionary<string, int> rowOfId = [];
    private readonly List<MadeUpId> madeUpIds = [];
    private readonly List<EarlierId> earlierIds = [];
    private readonly HashSet<int> likelyRepeats = [];

    /// <param name="datedTitles">What the titles that name a day say.</param>
    public TaskIds(Header header, Table table, List<string> datedTitles, ListContext context)
    {
        this.header = header;
        this.table = table;
        this.context = context;
        annotationsOfRow = table.Annotations.ToLookup(annotation => annotation.RowNumber);
        var volatileColumns = header.LeftOut.Where(heading => heading.Choice is { IsVolatile: true });
        var options = new IdOptions(context.Choices.SheetName, [.. volatileColumns.Select(heading => heading.Position)]);
        maker = new IdMaker(header, datedTitles, options);
        earlierMakers.AddRange(WithFewerOptions(options).Select(fewer => new IdMaker(header, datedTitles, fewer)));
    }

    /// <param name="unusedCells">The cells of columns that are read, which this task does not reflect.</param>
    public string IdOf(Row row, ListedTask task, List<TaskCell> unusedCells)
    {
        var cell = header.Cell(row, Column.Id);
        RefuseIfShortened(cell);
        RefuseIfShortened(header.Cell(row, Column.OrderNumber));
        var facts = new RowFacts(row, task, unusedCells, annotationsOfRow[row.Number]);
        var id = cell.Text;
        if (cell.IsEmpty)
        {
            id = MakeId(facts);
        }
        else
        {
            NoteUncomparedBesideOwnId(facts);
        }

        if (SiteRules.NameFault(id) is { } cause)
        {
            context.Faults.Add(cell.Field, cause);
        }
        else if (!rowOfId.TryAdd(id, row.Number))
        {
            var mapping = context.MapColumn(cell.ColumnName, Column.OrderNumber.Name());
            context.Refuse(cell, $"is already the id of row {rowOfId[id]}; if it names an order of several rows, add {mapping}");
        }

        return id;
    }

    /// <summary>Notes what the sheet holds that is in no id. Call it once every row has its id.</summary>
    public void NoteUncomparedOfSheet()
    {
        var isNameInEveryId = context.Choices.SheetName is not null && madeUpIds.Count == rowOfId.Count;
        if (table.SheetName is { } name && !isNameInEveryId && !DefaultSheetName().IsMatch(name))
        {
            context.Notes.NoteUncompared($"the sheet's name {Printable.Quote(name)}");
        }

        var rowsWithMadeUpId = madeUpIds.Select(made => made.Row.Number).ToHashSet();
        foreach (var annotation in table.Annotations.Where(annotation => !rowsWithMadeUpId.Contains(annotation.RowNumber)))
        {
            context.Notes.NoteUncompared($"the {annotation.Kind} in row {annotation.RowNumber}");
        }
    }

    /// <summary>Warns of each new row whose task is open under another made-up id. Call it once every row has its id.</summary>
    public void WarnOfLikelyRepeats()
    {
        if (madeUpIds.Count == 0)
        {
            return;
        }

        HashSet<string> openInList = [];
        Dictionary<string, string> otherIdOfTaskHash = [];
        foreach (var openId in context.Options.OpenTaskIds)
        {
            if (rowOfId.ContainsKey(openId))
            {
                openInList.Add(openId);
            }
            else if (EndOfMadeUpId().Match(openId) is { Success: true } match)
            {
                otherIdOfTaskHash.TryAdd(match.Groups["task"].Value, openId);
            }
        }

        var cause = "is an open task that asks for the same, yet the row counts as another, since a left-out cell, a comment, a hyperlink, "
            + $"the title, {context.Names.SheetName} or {context.Names.VolatileColumn} differs; if it is the same order, cancel one, "
            + $"and always name the columns that change in {context.Names.VolatileColumn}";
        foreach (var made in madeUpIds.Where(made => !openInList.Contains(made.Id)))
        {
            if (otherIdOfTaskHash.TryGetValue(made.TaskHash, out var otherId))
            {
                context.Notes.Warn(made.Row.Name, otherId, cause);
                likelyRepeats.Add(made.Row.Number);
            }
        }
    }

    /// <summary>Leaves out the rows that <see cref="WarnOfLikelyRepeats"/> has warned of, and the ids that this list has too.</summary>
    public List<EarlierId> FindEarlierIds() =>
        earlierIds.FindAll(earlier => !likelyRepeats.Contains(earlier.Row) && !rowOfId.ContainsKey(earlier.Id));

    private static IEnumerable<IdOptions> WithFewerOptions(IdOptions options)
    {
        var hasSheetName = options.SheetName is not null;
        var hasVolatileColumns = options.VolatilePositions.Count > 0;
        if (hasSheetName || hasVolatileColumns)
        {
            yield return new IdOptions(SheetName: null, VolatilePositions: []);
        }

        if (hasSheetName && hasVolatileColumns)
        {
            yield return options with { SheetName = null };
            yield return options with { VolatilePositions = [] };
        }
    }

    private void RefuseIfShortened(TaskCell cell)
    {
        if (CellKinds.IsShortenedNumber(cell.Content))
        {
            context.Refuse(cell, "is a long number that a spreadsheet has shortened; export the list again with the column as text");
        }
    }

    private string MakeId(RowFacts facts)
    {
        var taskHash = facts.Task.Fingerprint(context.Options.Ward);
        var id = maker.Make(facts, taskHash);
        madeUpIds.Add(new MadeUpId(facts.Row, id, taskHash));
        earlierIds.AddRange(earlierMakers.Select(earlier => new EarlierId(facts.Row.Number, earlier.Make(facts, taskHash))));
        return id;
    }

    private void NoteUncomparedBesideOwnId(RowFacts facts)
    {
        List<string> columnNames =
        [
            .. maker.TellingColumnsOf(facts.Row).Select(column => column.Name),
            .. facts.UnusedCells.Select(cell => cell.ColumnName),
        ];

        // A task keeps the time of its request only in place of a missing readyAt.
        if (facts.Task is { RequestedAt: not null, ReadyAt: not null })
        {
            columnNames.Add(Column.RequestedAt.Name());
        }

        columnNames.ForEach(name => context.Notes.NoteUncompared($"column {Printable.Quote(name)} beside an id"));
    }

    [GeneratedRegex(@"-(?<task>[0-9a-f]{20})(_[0-9a-f]{20})?-[0-9]+\z", RegexOptions.ExplicitCapture | RegexOptions.RightToLeft)]
    private static partial Regex EndOfMadeUpId();

    /// <summary>What a spreadsheet program calls the first sheet, which says nothing of its orders.</summary>
    [GeneratedRegex(@"\A(Sheet|Blad|Tabelle|Feuil|Feuille) ?1?\z")]
    private static partial Regex DefaultSheetName();

    private sealed record MadeUpId(Row Row, string Id, string TaskHash);
}
