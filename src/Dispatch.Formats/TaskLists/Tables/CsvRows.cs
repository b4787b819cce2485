using System.Globalization;
using System.Text;
using System.Text.Unicode;
using CsvHelper;
using CsvHelper.Configuration;
using Dispatch.Planning;

namespace Dispatch.Formats.TaskLists.Tables;

/// <summary>Reads the rows of delimited text. Each delimiter is tried in turn, until one of them yields a header.</summary>
internal static class CsvRows
{
    private const int MaxRowLength = 1_000_000;

    private static readonly string[] Delimiters = [",", ";", "\t", "|"];

    /// <param name="hasHeader">Whether the first rows of a table include its header.</param>
    /// <returns>If no delimiter yields a header, the first rows as the likeliest delimiter parts them.</returns>
    public static Table Read(ReadOnlySpan<byte> content, Func<List<Row>, bool> hasHeader, ListContext context)
    {
        var text = Decode(content, context.Options.CodePage);
        List<Trial> failedTrials = [];
        foreach (var delimiter in Delimiters)
        {
            var trial = Try(text, delimiter);
            if (hasHeader(trial.Rows))
            {
                List<MultilineRow> multilineRows = [];
                var rows = Split(text, delimiter, context.Faults.Add, multilineRows).Take(TaskListLimits.MaxRowsRead);
                return new Table([.. rows]) { Delimiter = delimiter, MultilineRows = multilineRows };
            }

            failedTrials.Add(trial);
        }

        // A broken row or a limit may be why no header was found.
        if (failedTrials.Select(trial => trial.FirstFault).FirstOrDefault(fault => fault is not null) is { } firstFault)
        {
            context.Faults.Add(firstFault.Field, firstFault.Cause);
        }

        return new Table(failedTrials.MaxBy(trial => trial.Rows.Sum(row => row.Width))!.Rows);
    }

    private static string Decode(ReadOnlySpan<byte> content, Encoding? codePage)
    {
        if (codePage is null || IsUnicode(content))
        {
            return TextDecoder.Decode(content);
        }

        return codePage.GetString(content);
    }

    private static bool IsUnicode(ReadOnlySpan<byte> content)
    {
        var isUtf8 = Utf8.IsValid(content) || content.StartsWith(Encoding.UTF8.Preamble);
        var isUtf16Or32 = content.Contains((byte)0);
        return isUtf8 || isUtf16Or32;
    }

    private static Trial Try(string text, string delimiter)
    {
        InputFault? firstFault = null;
        var rows = Split(text, delimiter, (field, cause) => firstFault ??= new InputFault(field, cause), multilineRows: []);
        List<Row> firstRows = [.. rows.Take(TaskListLimits.MaxRowsToHeader)];
        return new Trial(firstRows, firstFault);
    }

    private static IEnumerable<Row> Split(string text, string delimiter, Action<string, string> addFault, List<MultilineRow> multilineRows)
    {
        var hasUnclosedQuote = false;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,

            // A stray quote is harmless, unless it makes one cell of several. The parser calls this when Record is read.
            BadDataFound = bad => hasUnclosedQuote |= TakesInMore(bad.Field, delimiter),
        };
        var source = new RowLimitedReader(text);
        using var parser = new CsvParser(source, configuration);
        while (parser.Read())
        {
            if (parser.Row > TaskListLimits.MaxRows)
            {
                addFault("file", $"has more than the limit of {TaskListLimits.MaxRows} lines");
                yield break;
            }

            if (source.WasCutShort)
            {
                addFault($"row {parser.Row}", $"is longer than the limit of {MaxRowLength} characters; a quote may not be closed");
                yield break;
            }

            source.StartRow();
            hasUnclosedQuote = false;
            var cells = parser.Record ?? [];
            if (!cells.Skip(TaskListLimits.MaxColumns).All(string.IsNullOrWhiteSpace))
            {
                addFault($"row {parser.Row}", $"has more than the limit of {TaskListLimits.MaxColumns} columns");
                continue;
            }

            var row = new Row(parser.Row, [.. cells.Take(TaskListLimits.MaxColumns).Select(cell => new Cell(cell.Trim()))]);
            if (hasUnclosedQuote)
            {
                addFault(row.Name, "has a quote that is not closed, and so takes in what follows; write out any ditto mark");
            }
            else if (!row.IsEmpty)
            {
                if (Array.Exists(cells, cell => cell.AsSpan().ContainsAny('\r', '\n')))
                {
                    multilineRows.Add(new MultilineRow(row.Number, cells[..row.Width]));
                }

                yield return row;
            }
        }
    }

    /// <summary>Whether a cell with a stray quote runs into the next line or, on the last line, into the next cell.</summary>
    private static bool TakesInMore(string field, string delimiter)
    {
        var isNeverClosed = field.LastIndexOf('"') == 0;
        return field.AsSpan().ContainsAny('\r', '\n') || (isNeverClosed && field.Contains(delimiter, StringComparison.Ordinal));
    }

    /// <summary>The start of a file, as one delimiter parts it.</summary>
    private sealed record Trial(List<Row> Rows, InputFault? FirstFault);

    /// <summary>Ends the text within a row that is too long. The parser would hold all of it, with a record for each cell.</summary>
    private sealed class RowLimitedReader(string text) : StringReader(text)
    {
        private const int MaxChunkLength = 4096;

        private int rowLength;

        public bool WasCutShort { get; private set; }

        public void StartRow() => rowLength = 0;

        public override int Read(char[] buffer, int index, int count)
        {
            if (rowLength > MaxRowLength)
            {
                WasCutShort = true;
                return 0;
            }

            var length = base.Read(buffer, index, Math.Min(count, MaxChunkLength));
            rowLength += length;
            return length;
        }
    }
}
