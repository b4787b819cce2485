using System.Globalization;
using System.Text;
using System.Text.Unicode;
using CsvHelper;
using CsvHelper.Configuration;

namespace Dispatch.Formats.TaskLists;

/// <summary>Reads the rows of delimited text. Each delimiter is tried in turn, until one of them yields a header.</summary>
internal static class CsvRows
{
    private static readonly string[] Delimiters = [",", ";", "\t", "|"];

    /// <returns>The header, and the rows below it that are not empty.</returns>
    public static IEnumerable<Row> Read(ReadOnlySpan<byte> content, Encoding? codePage, FaultList faults)
    {
        var text = Decode(content, codePage);
        foreach (var delimiter in Delimiters)
        {
            var trialRows = Split(text, delimiter, faults: null);
            if (Header.FindRow(trialRows) is { } header)
            {
                return RowsFrom(header, Split(text, delimiter, faults), faults);
            }
        }

        throw Header.NotFoundError();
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

    private static IEnumerable<Row> RowsFrom(Row header, IEnumerable<Row> rows, FaultList faults)
    {
        foreach (var row in rows.Where(row => row.Number >= header.Number))
        {
            // A delimiter too many, such as a bare decimal comma, moves every later cell under the wrong heading.
            var hasExtraCells = row.Cells.Skip(header.Cells.Length).Any(cell => cell != "");
            if (hasExtraCells)
            {
                faults.Add(row.Name, "has more cells than the header; put quotes round a cell that holds the delimiter");
            }
            else
            {
                yield return row;
            }
        }
    }

    /// <param name="faults">Null while a delimiter is only being tried.</param>
    private static IEnumerable<Row> Split(string text, string delimiter, FaultList? faults)
    {
        var hasUnclosedQuote = false;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,

            // A stray quote is harmless, unless it makes one cell of several lines. The parser calls this when Record is read.
            BadDataFound = bad => hasUnclosedQuote |= bad.Field.AsSpan().ContainsAny('\r', '\n'),
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        while (parser.Read() && parser.Row <= TaskListLimits.MaxRows)
        {
            if (parser.Count > TaskListLimits.MaxColumns)
            {
                faults?.Add($"row {parser.Row}", $"has more than the limit of {TaskListLimits.MaxColumns} columns");
                continue;
            }

            hasUnclosedQuote = false;
            var cells = Array.ConvertAll(parser.Record ?? [], cell => cell.Trim());
            var row = new Row(parser.Row, cells);
            if (hasUnclosedQuote)
            {
                faults?.Add(row.Name, "has a quote that is not closed, and so takes in the lines after it");
            }
            else if (!row.IsEmpty)
            {
                yield return row;
            }
        }

        if (parser.Row > TaskListLimits.MaxRows)
        {
            faults?.Add("file", $"has more than the limit of {TaskListLimits.MaxRows} lines");
        }
    }
}
