using System.Globalization;
using CsvHelper;
using Dispatch.Planning;

namespace Dispatch.Simulation.Reports;

/// <summary>Writes CSV that a spreadsheet reads rightly in any locale, whatever the names in it.</summary>
internal static class CsvTable
{
    public static string NumberField(double? value) => value?.ToString("0.####", CultureInfo.InvariantCulture) ?? "";

    // A spreadsheet may read whatever does not start with a letter as a formula, a number or a date, unless an apostrophe precedes it.
    // CsvHelper's own guard is not used, because that guard would also turn negative numbers into text.
    public static string TextField(string text)
    {
        var escaped = Printable.Escape(text);
        var needsApostrophe = text.Length > 0 && !char.IsLetter(text[0]);
        return needsApostrophe ? $"'{escaped}" : escaped;
    }

    public static string Write(string[] headings, IEnumerable<string[]> rows)
    {
        using var text = new StringWriter();
        using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);
        foreach (var row in rows.Prepend(headings))
        {
            foreach (var field in row)
            {
                // Where the list separator is a semicolon, an unquoted semicolon would start a new field.
                csv.WriteField(field, shouldQuote: field.AsSpan().ContainsAny(",;\""));
            }

            csv.NextRecord();
        }

        return text.ToString();
    }
}
