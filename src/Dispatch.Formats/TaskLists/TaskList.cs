using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.TaskLists;

/// <summary>Reads a ward's CSV or xlsx file, as docs/task-lists.md describes it.</summary>
public static class TaskList
{
    internal const int MostBytes = 32 << 20;
    internal const int MostTasks = 200_000;
    internal const int MostColumns = 256;
    internal const int MostSheetRows = 1 << 20;

    private static readonly Column[] TimeColumns = [Column.Date, Column.RequestedAt, Column.ReadyAt, Column.Deadline];

    /// <inheritdoc cref="Read"/>
    public static IReadOnlyList<ListedTask> ReadFile(string path, SiteGraph graph, TaskListOptions options) =>
        InputFile.Read(path, MostBytes, content => Read(content.Span, graph, options));

    /// <exception cref="InvalidInputException">Names every fault by its row and column.</exception>
    public static IReadOnlyList<ListedTask> Read(ReadOnlySpan<byte> content, SiteGraph graph, TaskListOptions options)
    {
        var faults = new FaultList();
        var rows = RowsOf(content, options, faults).Take(1 + MostTasks + 1).ToList();
        var header = new Header(rows[0], faults);
        rows.RemoveAt(0);
        if (rows.Count > MostTasks)
        {
            throw new InvalidInputException("file", $"has more than the limit of {MostTasks} tasks");
        }

        var hint = options.CodePage is null && !IsZip(content) && TextDecoder.AssumesCodePage(content)
            ? $"; the file was read as Windows-1252, so set {options.Names.CodePage} if it is in another code page"
            : "";
        var times = new TimeReader(options, rows.SelectMany(row => TimeColumns.Select(column => header.Cell(row, column))), faults);
        var tasks = rows.ConvertAll(new RowReader(header, new Places(graph, hint, faults), times, options.Ward, faults).Read);
        faults.ThrowIfAny();
        return tasks;
    }

    private static bool IsZip(ReadOnlySpan<byte> content) => content is [(byte)'P', (byte)'K', 3, 4, ..];

    private static IEnumerable<Row> RowsOf(ReadOnlySpan<byte> content, TaskListOptions options, FaultList faults) => content switch
    {
        [] => throw new InvalidInputException("file", "is empty"),
        { Length: > MostBytes } => throw new InvalidInputException("file", $"is larger than the limit of {MostBytes >> 20} MB"),
        [0xD0, 0xCF, 0x11, 0xE0, ..] =>
            throw new InvalidInputException("file", "is an xls workbook, or has a password; save it as plain xlsx or CSV"),
        _ when IsZip(content) => WorkbookRows.Read(content.ToArray()),
        _ => CsvRows.Read(content, options.CodePage, faults),
    };
}
