using System.Globalization;
using System.Text.RegularExpressions;
using Dispatch.Formats.TaskLists.Tables;
using ExcelNumberFormat;

namespace Dispatch.Formats.TaskLists.Workbooks;

/// <summary>A number format, such as <c>0.00</c> or <c>h:mm</c>, which decides what a cell shows of its value.</summary>
internal sealed partial class CellFormat
{
    private const string General = "General";
    private const int MaxCodeLength = 255;

    /// <summary>A spreadsheet keeps 15 digits, and turns any further ones into zeros.</summary>
    private const string FifteenDigits = "G15";
    private const double MinWithLostDigits = 1e15;

    private readonly NumberFormat format;
    private readonly bool isGeneral;

    public CellFormat(string code)
    {
        if (code.Length > MaxCodeLength)
        {
            throw TaskListLimits.Exceeded(MaxCodeLength, "characters in a number format", "shorten it");
        }

        format = new NumberFormat(code);
        isGeneral = code is "" or "@" || code.Equals(General, StringComparison.OrdinalIgnoreCase);

        // The library rejects a date format with a bare letter, such as the T of ISO 8601, which spreadsheets accept.
        var symbols = Literal().Replace(code, "").ToUpperInvariant();
        var isLooseDate = !format.IsValid && symbols.Contains("YY", StringComparison.Ordinal);
        IsOfTime = format.IsDateTimeFormat || format.IsTimeSpanFormat || isLooseDate;
        ShowsHours = IsOfTime && symbols.Contains('H');
        ShowsDay = IsOfTime && symbols.AsSpan().ContainsAny('D', 'Y');
    }

    /// <summary>Whether the format shows a number as a date, a time of day or a duration.</summary>
    public bool IsOfTime { get; }

    public bool ShowsHours { get; }

    public bool ShowsDay { get; }

    /// <summary>The formats that a workbook need not spell out (ECMA-376 part 1, 18.8.30). Of a date, only its parts matter here.</summary>
    public static string BuiltInCode(int number) => number switch
    {
        1 => "0",
        2 => "0.00",
        3 or 37 or 38 or 41 => "#,##0",
        4 or 39 or 40 or 43 => "#,##0.00",
        5 or 6 or 42 => "$#,##0",
        7 or 8 or 44 => "$#,##0.00",
        9 => "0%",
        10 => "0.00%",
        11 => "0.00E+00",
        12 => "# ?/?",
        13 => "# ??/??",
        >= 14 and <= 17 => "yyyy-mm-dd",
        >= 18 and <= 21 => "h:mm:ss",
        22 => "yyyy-mm-dd h:mm",
        45 or 47 => "mm:ss",
        46 => "[h]:mm:ss",
        48 => "##0.0E+0",
        _ => General,
    };

    public Cell Show(string text)
    {
        var held = text.Trim();
        if (isGeneral || IsOfTime || held == "")
        {
            return new Cell(held);
        }

        var shown = format.Format(held, CultureInfo.InvariantCulture).Trim();
        return shown == "" ? new Cell(held, CellMarks.Invisible) : new Cell(shown);
    }

    public Cell Show(double number)
    {
        var plain = new Cell(number.ToString(FifteenDigits, CultureInfo.InvariantCulture), Number: number);
        if (Math.Abs(number) >= MinWithLostDigits)
        {
            return plain.With(CellMarks.Rounded);
        }

        if (isGeneral)
        {
            return plain;
        }

        if (!format.IsValid || IsOfTime)
        {
            return plain.With(CellMarks.UnknownFormat);
        }

        var shown = plain with { Text = format.Format(number, CultureInfo.InvariantCulture).Trim() };

        // Sheets often hide the zero that a formula gives for an empty cell.
        if (shown.IsEmpty && number != 0)
        {
            return plain.With(CellMarks.Invisible);
        }

        return HidesDigits(shown.Text, plain.Text) ? shown.With(CellMarks.Rounded) : shown;
    }

    private static bool HidesDigits(string shown, string plain)
    {
        var shownDigits = string.Concat(shown.Where(char.IsAsciiDigit));
        var mantissa = plain.TakeWhile(letter => letter != 'E');
        var significantDigits = string.Concat(mantissa.Where(char.IsAsciiDigit)).Trim('0');
        return shownDigits != "" && !shownDigits.Contains(significantDigits, StringComparison.Ordinal);
    }

    /// <summary>Quoted and escaped text, and whatever stands in brackets other than elapsed hours.</summary>
    [GeneratedRegex("""
        "[^"]*"|[\\_*].|\[(?![hH]+\])[^\]]*\]
        """)]
    private static partial Regex Literal();
}
