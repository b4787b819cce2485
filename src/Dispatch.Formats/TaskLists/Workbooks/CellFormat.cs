using System.Globalization;
using System.Text.RegularExpressions;
using Dispatch.Formats.TaskLists.Tables;
using ExcelNumberFormat;

namespace Dispatch.Formats.TaskLists.Workbooks;

/// <summary>A number format, such as <c>0.00</c> or <c>h:mm</c>, which decides what a cell shows of its value.</summary>
internal sealed partial class CellFormat
{
    private const string General = "General";
    private const string ShowsNothing = "\" \"";
    private const int MaxCodeLength = 255;

    /// <summary>A spreadsheet keeps 15 digits, and turns any further ones into zeros.</summary>
    private const string FifteenDigits = "G15";
    private const double MinWithLostDigits = 1e15;

    /// <summary>The sections of a format are for positive numbers, negative ones, zero and text.</summary>
    private const int ZeroSection = 2;

    private readonly NumberFormat format;
    private readonly bool isGeneral;
    private readonly NumberFormat? ownZeroFormat;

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

        // The library stops at an empty section, and so misses the one for zero in hh:mm;;
        var sections = SectionSeparator().Split(code);
        var hasConditions = code.Contains("[<") || code.Contains("[>") || code.Contains("[=");
        if (sections.Length > ZeroSection && !hasConditions)
        {
            ownZeroFormat = new NumberFormat(sections[ZeroSection] == "" ? ShowsNothing : sections[ZeroSection]);
        }
    }

    /// <summary>Whether the format shows a number as a date, a time of day or a duration.</summary>
    public bool IsOfTime { get; }

    public bool ShowsHours { get; }

    public bool ShowsDay { get; }

    /// <summary>The formats that a workbook need not spell out (ECMA-376 part 1, 18.8.30). Of a date, only its parts matter here.</summary>
    public static string BuiltInCode(int number) => number switch
    {
        1 or 59 => "0",
        2 or 60 => "0.00",
        3 or 37 or 38 or 41 or 61 => "#,##0",
        4 or 39 or 40 or 43 or 62 => "#,##0.00",
        5 or 6 or 42 => "$#,##0",
        7 or 8 or 44 => "$#,##0.00",
        9 or 67 => "0%",
        10 or 68 => "0.00%",
        11 => "0.00E+00",
        12 or 69 => "# ?/?",
        13 or 70 => "# ??/??",
        >= 14 and <= 17 => "yyyy-mm-dd",
        (>= 18 and <= 21) or 32 or 33 or 75 or 76 => "h:mm:ss",
        22 or 77 => "yyyy-mm-dd h:mm",
        45 or 47 or 78 or 80 => "mm:ss",
        46 or 79 => "[h]:mm:ss",
        48 => "##0.0E+0",

        // These are times in Chinese, and dates in Japanese and Korean. The file does not say which language it means.
        34 or 35 or 52 or 53 or 55 or 56 => "yyyy-mm-dd h:mm",
        (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 74) or 81 => "yyyy-mm-dd",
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

    /// <summary>Sheets often show nothing, or a dash, for the zero that a formula gives for an empty cell.</summary>
    /// <returns>Null if a zero is shown as any other number is.</returns>
    public Cell? ShowDisguisedZero(bool sheetHidesZeros)
    {
        if (sheetHidesZeros && ownZeroFormat is null)
        {
            return new Cell("", Number: 0);
        }

        if (isGeneral)
        {
            return null;
        }

        var shown = (ownZeroFormat ?? format).Format(0.0, CultureInfo.InvariantCulture).Trim();
        return shown.Any(char.IsAsciiDigit) ? null : new Cell(shown, Number: 0);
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
        if (shown.IsEmpty)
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

    /// <summary>A semicolon that is neither escaped nor within quotes.</summary>
    [GeneratedRegex("""
        (?<!\\);(?=(?:[^"]*"[^"]*")*[^"]*\z)
        """)]
    private static partial Regex SectionSeparator();
}
