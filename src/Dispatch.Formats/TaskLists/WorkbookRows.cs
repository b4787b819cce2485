using System.Globalization;
using System.IO.Compression;
using System.Text;
using Dispatch.Planning;
using ExcelDataReader;

namespace Dispatch.Formats.TaskLists;

/// <summary>Reads an xlsx workbook, and spells its cells as a clean CSV file would.</summary>
internal static class WorkbookRows
{
    private const int MostUnpackedBytes = 128 << 20;
    private const int MostSheets = 64;
    private const int MostCells = 20_000_000;

    // ExcelDataReader asks for Windows-1252 by number, whatever it reads.
    static WorkbookRows() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <returns>The header of the one visible sheet that has one, and the rows below it.</returns>
    public static List<Row> Read(byte[] content)
    {
        try
        {
            using var workbook = ExcelReaderFactory.CreateOpenXmlReader(Unpack(content));
            return ReadSheets(workbook);
        }
        catch (Exception error) when (error is not (InvalidInputException or OutOfMemoryException))
        {
            // Damage surfaces as whatever the zip, XML or number parser happens to throw.
            throw new InvalidInputException("file", $"is damaged, or is not an xlsx workbook: {Printable.Excerpt(error.Message)}");
        }
    }

    /// <summary>Copies the archive without compression. No part is read past its stated length, so the limit holds.</summary>
    private static MemoryStream Unpack(byte[] content)
    {
        using var zip = new ZipArchive(new MemoryStream(content));
        if (zip.Entries.Sum(entry => (double)(ulong)entry.Length) > MostUnpackedBytes)
        {
            throw new InvalidInputException("file", $"unpacks to more than the limit of {MostUnpackedBytes >> 20} MB");
        }

        var unpacked = new MemoryStream();
        using (var copy = new ZipArchive(unpacked, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var entry in zip.Entries)
            {
                using var source = entry.Open();
                using var target = copy.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                var part = new byte[entry.Length];
                source.ReadExactly(part);
                RevealErrors(part, " t=\"e\""u8);
                RevealErrors(part, " t='e'"u8);
                target.Write(part);
            }
        }

        unpacked.Position = 0;
        return unpacked;
    }

    // ExcelDataReader reads a failed formula as empty, which would pass for the default. A type unknown to it keeps its text, #N/A.
    private static void RevealErrors(Span<byte> xml, ReadOnlySpan<byte> errorType)
    {
        while (xml.IndexOf(errorType) is >= 0 and var start)
        {
            xml[start + errorType.IndexOf((byte)'e')] = (byte)'x';
            xml = xml[(start + errorType.Length)..];
        }
    }

    private static List<Row> ReadSheets(IExcelDataReader workbook)
    {
        if (workbook.ResultsCount > MostSheets)
        {
            throw new InvalidInputException("file", $"has more than the limit of {MostSheets} sheets");
        }

        (string Name, List<Row> Rows)? found = null;
        var cells = 0L;
        do
        {
            cells += (long)workbook.RowCount * Math.Max(workbook.FieldCount, 1);
            if (cells > MostCells || workbook.RowCount is < 0 or > TaskList.MostSheetRows || workbook.FieldCount > TaskList.MostColumns)
            {
                throw new InvalidInputException(
                    "file", $"spans more than the limit of {TaskList.MostColumns} columns or {MostCells} cells; delete the unused ones");
            }

            List<Row> rows = workbook.VisibleState is "hidden" or "veryhidden" ? [] : [.. ReadRows(workbook)];
            if (Header.Find(rows) is { } header)
            {
                found = found is { Name: var first }
                    ? throw new InvalidInputException(
                        "file", $"sheets {Printable.Quote(first)} and {Printable.Quote(workbook.Name)} both list tasks; hide or remove one")
                    : (workbook.Name, rows[rows.IndexOf(header)..]);
            }
        }
        while (workbook.NextResult());

        return found?.Rows ?? throw Header.Missing();
    }

    private static IEnumerable<Row> ReadRows(IExcelDataReader sheet)
    {
        for (var number = 1; sheet.Read(); number++)
        {
            string[] cells = [.. Enumerable.Range(0, sheet.FieldCount).Select(column => Spell(sheet, column))];
            if (cells.Any(cell => cell != ""))
            {
                yield return new Row(number, cells);
            }
        }
    }

    // Excel keeps a time of day as a moment before 1900 or, in its other calendar, on the first day of 1904.
    private static string Spell(IExcelDataReader sheet, int column) => sheet.GetValue(column) switch
    {
        DateTime { Year: <= 1904 } time => time.ToString("HH:mm:ss.FFF", CultureInfo.InvariantCulture),
        DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture),
        var value => Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "",
    };
}
