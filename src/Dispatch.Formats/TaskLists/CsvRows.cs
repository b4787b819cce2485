using System.Globalization;
using System.Text;
using System.Text.Unicode;
using CsvHelper;
using CsvHelper.Configuration;
using Dispatch.Planning;

namespace Dispatch.Formats.TaskLists;

/// <summary>Reads delimited text. The delimiter is the one under which a header appears.</summary>
internal static class CsvRows
{
    private static readonly string[] Delimiters = [",", ";", "\t", "|"];

    /// <returns>The header, and the rows below it.</returns>
    public static IEnumerable<Row> Read(ReadOnlySpan<byte> content, Encoding? codePage, FaultList faults)
    {
        var text = codePage is null || IsUnicode(content) ? TextDecoder.Decode(content) : codePage.GetString(content);
        foreach (var delimiter in Delimiters)
        {
            if (Header.Find(Split(text, delimiter, _ => { })) is { } header)
            {
                return Split(text, delimiter, fault => faults.Add(fault.Field, fault.Cause))
                    .Where(row => row.Number >= header.Number && Fits(row, header, faults));
            }
        }

        throw Header.Missing();
    }

    private static bool IsUnicode(ReadOnlySpan<byte> content) =>
        Utf8.IsValid(content) || content.Contains((byte)0) || content.StartsWith(Encoding.UTF8.Preamble);

    // A delimiter too many, such as a bare decimal comma, moves every later cell under the wrong heading.
    private static bool Fits(Row row, Row header, FaultList faults)
    {
        var fits = row.Cells.Skip(header.Cells.Length).All(cell => cell == "");
        if (!fits)
        {
            faults.Add(row.Name, "has more cells than the header; put quotes round a cell that holds the delimiter");
        }

        return fits;
    }

    private static IEnumerable<Row> Split(string text, string delimiter, Action<InputFault> report)
    {
        var swallowedLines = false;
        using var parser = new CsvParser(new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = bad => swallowedLines |= bad.Field.AsSpan().ContainsAny('\r', '\n'),
        });
        while (parser.Read() && parser.Row <= TaskList.MostSheetRows)
        {
            swallowedLines = false;
            if (parser.Count > TaskList.MostColumns)
            {
                report(new($"row {parser.Row}", $"has more than the limit of {TaskList.MostColumns} columns"));
                continue;
            }

            var row = new Row(parser.Row, Array.ConvertAll(parser.Record ?? [], cell => cell.Trim()));
            if (swallowedLines)
            {
                report(new(row.Name, "has a quote that is not closed, and so takes in the lines after it"));
            }
            else if (row.Cells.Any(cell => cell != ""))
            {
                yield return row;
            }
        }

        if (parser.Row > TaskList.MostSheetRows)
        {
            report(new("file", $"has more than the limit of {TaskList.MostSheetRows} lines"));
        }
    }
}
