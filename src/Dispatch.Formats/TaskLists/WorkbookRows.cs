using System.Globalization;
using System.Text;
using Dispatch.Planning;
using ExcelDataReader;

namespace Dispatch.Formats.TaskLists;

/// <summary>Reads the rows of an xlsx workbook, and spells the cells as a clean CSV file would.</summary>
internal static class WorkbookRows
{
    private const int MaxSheets = 64;
    private const int MaxCells = 20_000_000;

    // Excel keeps a time of day as a moment before 1900 or, in its other calendar, on the first day of 1904.
    private const int MaxYearOfTimeOfDay = 1904;

    // ExcelDataReader asks for Windows-1252 by number, whichever file it reads.
    static WorkbookRows() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <returns>The header of the one visible sheet that has a header, and the rows below it that are not empty.</returns>
    public static List<Row> Read(byte[] content)
    {
        try
        {
            using var workbook = ExcelReaderFactory.CreateOpenXmlReader(WorkbookArchive.Unpack(content));
            return ReadTaskSheet(workbook);
        }
        catch (Exception error) when (error is not (InvalidInputException or OutOfMemoryException))
        {
            // Damage surfaces as whatever the zip, XML or number parser happens to throw.
            throw new InvalidInputException("file", $"is damaged, or is not an xlsx workbook: {Printable.Excerpt(error.Message)}");
        }
    }

    /// <remarks>The reader stands on one sheet at a time, and calls a sheet a result.</remarks>
    private static List<Row> ReadTaskSheet(IExcelDataReader reader)
    {
        if (reader.ResultsCount > MaxSheets)
        {
            throw new InvalidInputException("file", $"has more than the limit of {MaxSheets} sheets");
        }

        TaskSheet? found = null;
        var cellsSoFar = 0L;
        do
        {
            cellsSoFar += (long)reader.RowCount * Math.Max(reader.FieldCount, 1);
            CheckSize(reader, cellsSoFar);
            if (ReadIfTaskSheet(reader) is not { } sheet)
            {
                continue;
            }

            if (found is not null)
            {
                var both = $"{Printable.Quote(found.Name)} and {Printable.Quote(sheet.Name)}";
                throw new InvalidInputException("file", $"sheets {both} both list tasks; hide or remove one");
            }

            found = sheet;
        }
        while (reader.NextResult());

        return found?.Rows ?? throw Header.NotFoundError();
    }

    private static void CheckSize(IExcelDataReader sheet, long cellsSoFar)
    {
        var hasTooManyRows = sheet.RowCount is < 0 or > TaskListLimits.MaxRows;
        var hasTooManyColumns = sheet.FieldCount > TaskListLimits.MaxColumns;
        if (hasTooManyRows || hasTooManyColumns || cellsSoFar > MaxCells)
        {
            throw new InvalidInputException(
                "file",
                $"spans more than the limit of {TaskListLimits.MaxColumns} columns or {MaxCells} cells; delete the unused ones");
        }
    }

    /// <returns>Null if the sheet is hidden, or has no header.</returns>
    private static TaskSheet? ReadIfTaskSheet(IExcelDataReader sheet)
    {
        if (sheet.VisibleState is "hidden" or "veryhidden")
        {
            return null;
        }

        var rows = ReadRows(sheet);
        if (Header.FindRow(rows) is not { } header)
        {
            return null;
        }

        return new TaskSheet(sheet.Name, rows[rows.IndexOf(header)..]);
    }

    private static List<Row> ReadRows(IExcelDataReader sheet)
    {
        List<Row> rows = [];
        for (var number = 1; sheet.Read(); number++)
        {
            var cells = Enumerable.Range(0, sheet.FieldCount).Select(column => TextOf(sheet.GetValue(column)));
            var row = new Row(number, [.. cells]);
            if (!row.IsEmpty)
            {
                rows.Add(row);
            }
        }

        return rows;
    }

    private static string TextOf(object? value)
    {
        if (value is DateTime time)
        {
            var format = time.Year <= MaxYearOfTimeOfDay ? "HH:mm:ss.FFF" : "yyyy-MM-dd HH:mm:ss.FFF";
            return time.ToString(format, CultureInfo.InvariantCulture);
        }

        return Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "";
    }

    /// <summary>A sheet that lists tasks, with its rows from the header down.</summary>
    private sealed record TaskSheet(string Name, List<Row> Rows);
}
