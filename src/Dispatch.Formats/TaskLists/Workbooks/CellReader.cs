using System.Globalization;
using System.Text;
using Dispatch.Formats.TaskLists.Tables;

namespace Dispatch.Formats.TaskLists.Workbooks;

/// <summary>Reads a cell of a sheet as a spreadsheet shows it, and marks what it holds beyond that.</summary>
internal sealed class CellReader(Styles styles, List<RichText> sharedTexts, DateCells dates)
{
    private readonly StringBuilder buffer = new();

    /// <summary>Reads the current element, which is a cell.</summary>
    public Cell Read(XmlPart xml, bool sheetHidesZeros, out string? formula)
    {
        var type = xml["t"];
        var styleNumber = xml.Integer("s") ?? 0;
        string? value = null;
        formula = null;
        RichText? inlineText = null;
        var depth = xml.Depth;
        while (xml.NextWithin(depth))
        {
            switch (xml.Name)
            {
                case "v":
                    value = ReadText(xml);
                    break;
                case "f":
                    formula = ReadText(xml);
                    break;
                case "is":
                    inlineText = RichText.Read(xml);
                    break;
            }
        }

        if (inlineText is { } text)
        {
            return Show(text, styles.OfCell(styleNumber));
        }

        if (!string.IsNullOrEmpty(value))
        {
            return Show(value, type, styles.OfCell(styleNumber), sheetHidesZeros);
        }

        var hasEmptyResult = type == "str" && value is not null;
        if (formula is null || hasEmptyResult)
        {
            return Cell.Empty;
        }

        return new Cell($"={formula}", CellMarks.FormulaWithoutValue);
    }

    private static Cell Show(RichText text, CellStyle style) => style.Format.Show(text.Text).With(text.StrikeMarks(style.IsStruck));

    private Cell Show(string value, string? type, CellStyle style, bool sheetHidesZeros)
    {
        if (type == "s")
        {
            return Show(SharedText(value), style);
        }

        var cell = type switch
        {
            "e" => new Cell(value, CellMarks.Error),
            "b" => new Cell(value is "1" or "true" ? "TRUE" : "FALSE"),
            "d" => DateCells.Show(value, style.Format),
            null or "n" => ShowNumber(value, style.Format, sheetHidesZeros),
            _ => style.Format.Show(RichText.Unescape(value)),
        };
        return style.IsStruck && !cell.IsEmpty ? cell.With(CellMarks.Struck) : cell;
    }

    private Cell ShowNumber(string value, CellFormat format, bool sheetHidesZeros)
    {
        // Some exporters give no type to a text.
        if (!double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) || !double.IsFinite(number))
        {
            return new Cell(value);
        }

        if (number == 0 && format.ShowDisguisedZero(sheetHidesZeros) is { } zero)
        {
            return zero;
        }

        return format.IsOfTime ? dates.Show(number, format) : format.Show(number);
    }

    private RichText SharedText(string value)
    {
        var number = int.Parse(value, CultureInfo.InvariantCulture);
        if (number < 0 || number >= sharedTexts.Count)
        {
            throw new InvalidDataException($"a cell refers to shared text {number}, which it lacks");
        }

        return sharedTexts[number];
    }

    private string ReadText(XmlPart xml)
    {
        buffer.Clear();
        xml.AppendText(buffer);
        return buffer.ToString().Trim();
    }
}
