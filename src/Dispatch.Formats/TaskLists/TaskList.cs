using Dispatch.Formats.TaskLists.Columns;
using Dispatch.Formats.TaskLists.Places;
using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Formats.TaskLists.Times;
using Dispatch.Formats.TaskLists.Vocabulary;
using Dispatch.Formats.TaskLists.Workbooks;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.TaskLists;

/// <summary>Reads a list of tasks from a ward's CSV or xlsx file.</summary>
public static class TaskList
{
    /// <summary>How a zip archive starts, and so an xlsx workbook.</summary>
    private static ReadOnlySpan<byte> ZipSignature => [(byte)'P', (byte)'K', 3, 4];

    /// <summary>How Office's older container starts. It holds xls workbooks, and also xlsx workbooks that have a password.</summary>
    private static ReadOnlySpan<byte> CompoundFileSignature => [0xD0, 0xCF, 0x11, 0xE0];

    /// <inheritdoc cref="Read"/>
    public static IReadOnlyList<ListedTask> ReadFile(string path, SiteGraph graph, TaskListOptions options) =>
        ReadFileWithNotes(path, graph, options).Tasks;

    /// <exception cref="InvalidInputException">Names every fault by its row and column.</exception>
    public static IReadOnlyList<ListedTask> Read(ReadOnlySpan<byte> content, SiteGraph graph, TaskListOptions options) =>
        ReadWithNotes(content, graph, options).Tasks;

    /// <inheritdoc cref="Read"/>
    internal static TaskListReading ReadFileWithNotes(string path, SiteGraph graph, TaskListOptions options) =>
        InputFile.Read(path, TaskListLimits.MaxBytes, content => ReadWithNotes(content.Span, graph, options));

    /// <inheritdoc cref="Read"/>
    internal static TaskListReading ReadWithNotes(ReadOnlySpan<byte> content, SiteGraph graph, TaskListOptions options)
    {
        var context = new ListContext(options);
        var table = ReadTable(content, context);
        var headerRow = FindHeader(table, context);
        var places = new PlaceFinder(graph, EncodingHint(content, options));
        if (table.Delimiter is { } delimiter)
        {
            new StrayQuotes(delimiter, headerRow, places, context).Check(table);
        }

        var rows = new TaskRowPicker(table, headerRow, places, context).Pick();
        var header = new ColumnChooser(headerRow, table, rows, context).Choose();

        var timeCells = rows.SelectMany(row => ColumnKinds.OfTime.Select(column => header.Cell(row, column).Text));
        var dateOrders = new DateOrders(options.DateOrder, timeCells.Select(TimeText.DateIn));
        var datedTitles = FindDatedTitles(table.Rows[..headerRow.Index], context);
        var titleTexts = datedTitles.ConvertAll(title => Words.Fold(CellKinds.WithoutClockTimes(title.Summary)));
        var ids = new TaskIds(header, table, titleTexts, context);
        var reader = new RowReader(header, places, ids, new TimeReader(dateOrders, context), context);
        var tasks = rows.ConvertAll(reader.Read);
        context.Faults.ThrowIfAny();
        WarnOfDatedTitles(datedTitles, tasks, context);
        ids.WarnOfLikelyRepeats();
        ids.NoteUncomparedOfSheet();
        var notes = context.Notes;
        return new TaskListReading(
            tasks, notes.Interpretations, notes.AllLeftOut(), notes.AllWarnings(), notes.Uncompared, ids.FindEarlierIds());
    }

    private static Table ReadTable(ReadOnlySpan<byte> content, ListContext context)
    {
        if (content.IsEmpty)
        {
            throw new InvalidInputException("file", "is empty");
        }

        if (content.Length > TaskListLimits.MaxBytes)
        {
            throw new InvalidInputException("file", $"is larger than the limit of {ByteSize.InMegabytes(TaskListLimits.MaxBytes)}");
        }

        if (content.StartsWith(CompoundFileSignature))
        {
            throw new InvalidInputException("file", "is an xls workbook, or has a password; save it as plain xlsx or CSV");
        }

        if (content.StartsWith(ZipSignature))
        {
            return WorkbookRows.Read(content.ToArray(), HasHeader, context);
        }

        return CsvRows.Read(content, HasHeader, context);

        bool HasHeader(List<Row> firstRows) => firstRows.Exists(row => HeaderRow.NamesBothEnds(row, context.Choices, HeadingRank.Usual));
    }

    private static HeaderRow FindHeader(Table table, ListContext context)
    {
        if (HeaderRow.Find(table.Rows, context) is not { } header)
        {
            context.Faults.Add("header", HeaderRow.WhyNotFound(table.Rows, context));
            throw context.Faults.ToException();
        }

        var rowsBelowHeader = table.Rows.Count - header.Index - 1;
        if (rowsBelowHeader > TaskListLimits.MaxTasks)
        {
            throw TaskListLimits.Exceeded(TaskListLimits.MaxTasks, "tasks", "split it");
        }

        return header;
    }

    private static List<Row> FindDatedTitles(List<Row> titles, ListContext context) =>
        titles.FindAll(title => !context.Choices.IgnoresRow(title.Number) && CellKinds.MentionsDate(title.Summary));

    private static void WarnOfDatedTitles(List<Row> datedTitles, List<ListedTask> tasks, ListContext context)
    {
        if (tasks.TrueForAll(task => task.HasTimes()))
        {
            return;
        }

        foreach (var title in datedTitles)
        {
            const string Cause = "may name a day, which only tells this list from another day's; rows without times are ready at once";
            context.Notes.Warn(title.Name, title.Summary, Cause);
        }
    }

    /// <returns>Empty unless the file's code page had to be assumed.</returns>
    private static string EncodingHint(ReadOnlySpan<byte> content, TaskListOptions options)
    {
        var isWorkbook = content.StartsWith(ZipSignature);
        if (isWorkbook || options.CodePage is not null || !TextDecoder.AssumesCodePage(content))
        {
            return "";
        }

        return $"; the file was read as Windows-1252, so set {options.Names.CodePage} if it is in another code page";
    }
}
