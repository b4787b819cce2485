using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.TaskLists;

/// <summary>Reads a list of tasks from a ward's CSV or xlsx file.</summary>
public static class TaskList
{
    private static readonly Column[] TimeColumns = [Column.Date, Column.RequestedAt, Column.ReadyAt, Column.Deadline];

    /// <summary>How a zip archive starts, and so an xlsx workbook.</summary>
    private static ReadOnlySpan<byte> ZipSignature => [(byte)'P', (byte)'K', 3, 4];

    /// <summary>How Office's older container starts. It holds xls workbooks, and also xlsx workbooks that have a password.</summary>
    private static ReadOnlySpan<byte> CompoundFileSignature => [0xD0, 0xCF, 0x11, 0xE0];

    /// <inheritdoc cref="Read"/>
    public static IReadOnlyList<ListedTask> ReadFile(string path, SiteGraph graph, TaskListOptions options) =>
        InputFile.Read(path, TaskListLimits.MaxBytes, content => Read(content.Span, graph, options));

    /// <exception cref="InvalidInputException">Names every fault by its row and column.</exception>
    public static IReadOnlyList<ListedTask> Read(ReadOnlySpan<byte> content, SiteGraph graph, TaskListOptions options)
    {
        // Reading the header and one task too many is enough to tell that a list is too long.
        const int MaxRowsRead = TaskListLimits.MaxTasks + 2;
        var faults = new FaultList();
        var rows = ReadRows(content, options, faults).Take(MaxRowsRead).ToList();
        var header = new Header(rows[0], faults);
        var taskRows = rows[1..];
        if (taskRows.Count > TaskListLimits.MaxTasks)
        {
            throw new InvalidInputException("file", $"has more than the limit of {TaskListLimits.MaxTasks} tasks");
        }

        var timeCells = taskRows.SelectMany(row => TimeColumns.Select(column => header.Cell(row, column)));
        var dateOrder = options.DateOrder ?? DateText.InferOrder(timeCells.Select(TimeText.DateIn));
        var times = new TimeReader(options, dateOrder, faults);
        var places = new PlaceFinder(graph, EncodingHint(content, options), faults);
        var reader = new RowReader(header, places, times, options.Ward, faults);
        var tasks = taskRows.ConvertAll(reader.Read);
        faults.ThrowIfAny();
        return tasks;
    }

    /// <returns>The header, and the rows below it that are not empty.</returns>
    private static IEnumerable<Row> ReadRows(ReadOnlySpan<byte> content, TaskListOptions options, FaultList faults)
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
            return WorkbookRows.Read(content.ToArray());
        }

        return CsvRows.Read(content, options.CodePage, faults);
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
