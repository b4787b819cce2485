using System.Globalization;
using System.Text.RegularExpressions;
using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Formats.TaskLists.Times;
using Dispatch.Formats.TaskLists.Vocabulary;

namespace Dispatch.Formats.TaskLists.Columns;

/// <summary>Tells what a cell seems to hold, where its heading does not say.</summary>
internal static partial class CellKinds
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    /// <summary>The length of 31.01.30. A shorter text such as 1-2-10 is more often a code.</summary>
    private const int MinDateLength = 8;

    /// <summary>A shorter name of a weekday, such as "do" or "so", is more often another word.</summary>
    private const int MinWeekdayLength = 5;

    /// <summary>Whether the cell is a time of day and little else. A room such as 2.10 is not.</summary>
    public static bool IsTime(string text)
    {
        if (TimeText.Split(text) is { } time && IsDate(text))
        {
            return !time.IsStartOfDate;
        }

        if (!ClockTime().IsMatch(text))
        {
            return false;
        }

        var words = Word().Matches(Words.Fold(ClockTime().Replace(text, " ")));
        return words.Count(word => !CalendarWords.Contains(word.Value)) <= 1;
    }

    /// <summary>Whether the cell can be read as a date, with or without a time of day.</summary>
    public static bool HasDate(string text) => DateText.Parse(TimeText.DateIn(text)).IsReal;

    /// <summary>Whether the cell has a date that cannot be mistaken for a number or a code.</summary>
    public static bool IsDate(string text) => !IsDigits(text) && TimeText.DateIn(text).Length >= MinDateLength && HasDate(text);

    /// <summary>Whether the cell has a time of day, other than the 00:00 with which many systems write a date.</summary>
    public static bool HasTimeOfDay(string text) => TimeText.Split(text) is { IsStartOfDate: false };

    public static bool IsTimeWithoutDate(string text) => TimeText.Split(text) is { Date: "" };

    /// <summary>Whether the cell reads as 2.03001E+11 does, a long number that a spreadsheet saved without its last digits.</summary>
    public static bool IsShortenedNumber(Cell cell) => cell.Number is null && ScientificNumber().IsMatch(cell.Text);

    public static string WithoutClockTimes(string text) => ClockTimeWithSeconds().Replace(text, "");

    /// <summary>Whether the cell may be meant as a time or a date, given that its heading suggests one.</summary>
    public static bool MayBeTimeUnder(string heading, string text)
    {
        if (IsDigits(text))
        {
            return HasDate(text) || !ColumnHeadings.IsVague(heading);
        }

        var hasClockTime = ClockTime().IsMatch(text) || TimeText.Split(text) is not null;
        return hasClockTime || NumbersAndUnit().IsMatch(text) || IsDate(text) || HasWordOfTime(text);
    }

    /// <summary>Whether a free text speaks of a time, of haste or of a cancellation.</summary>
    public static bool MayAffectTask(string text) =>
        ClockTime().IsMatch(text) || PriorityWords.MentionsHaste(text) || Cancellation().IsMatch(text);

    /// <summary>Whether a free text may name a day.</summary>
    public static bool MentionsDate(string text)
    {
        var longWords = Word().Matches(Words.Fold(text)).Where(word => word.Length >= MinWeekdayLength);
        var hasWeekday = longWords.Any(word => CalendarWords.Weekday(word.Value) is not null);
        return hasWeekday || DateInText().IsMatch(text) || HasWordOfTime(text);
    }

    /// <summary>The cell's number, with a point or a comma as its decimal mark. Null if it has none, or a negative one.</summary>
    public static double? NumberIn(Cell cell)
    {
        if (cell.Number is { } held)
        {
            return held >= 0 ? held : null;
        }

        const NumberStyles Unsigned = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(cell.Text.Replace(',', '.'), Unsigned, CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    /// <summary>Whether the cell reads as 1.500 does, whose mark may part the thousands or the decimals.</summary>
    public static bool MayHaveThousandsMark(Cell cell) => cell.Number is null && ThreeDigitsAfterMark().IsMatch(cell.Text);

    /// <returns>Null unless the cell is certainly a whole number of at least 1.</returns>
    public static int? LoadIn(Cell cell)
    {
        if (NumberIn(cell) is not { } number || MayHaveThousandsMark(cell) || cell.Has(CellMarks.Rounded))
        {
            return null;
        }

        // A formula can miss a whole number by a digit that no spreadsheet shows.
        const int DecimalsShown = 10;
        var load = Math.Round(number, DecimalsShown);
        return double.IsInteger(load) && load is >= 1 and <= int.MaxValue ? (int)load : null;
    }

    /// <summary>The load under a heading such as "Qty", where a number that is shown with a unit may be a dose.</summary>
    public static int? QuantityIn(Cell cell) => Units.Of(cell) == "" ? LoadIn(cell) : null;

    /// <summary>Bare digits are more often a patient's or a sample's number than a date.</summary>
    private static bool IsDigits(string text) => text.All(char.IsAsciiDigit);

    private static bool HasWordOfTime(string text)
    {
        var folded = Words.Fold(text);
        var isWeekday = CalendarWords.Weekday(folded) is not null;
        var isDayAndMonth = text.Any(char.IsAsciiDigit) && Word().Matches(folded).Any(word => CalendarWords.Month(word.Value) is not null);
        return isWeekday || isDayAndMonth || PriorityWords.Find(text) is not null || RelativeTime().IsMatch(folded);
    }

    [GeneratedRegex(
        """
        (?<![0-9:])[0-2]?[0-9]:[0-5][0-9](?![0-9])
        | \b[0-2]?[0-9](?-i:[hu])[0-5][0-9]\b
        | \b[0-2]?[0-9](\.[0-5][0-9])?\s?([ap]\.?m|uur|uhr)\b
        """,
        AnyCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex ClockTime();

    [GeneratedRegex(@"\A[0-9][0-9\s.,:/-]*([hu]|hrs?|hours?|std|stunden?|heures?|min\w*|days?|dagen|tage|jours?)?\z", AnyCase)]
    private static partial Regex NumbersAndUnit();

    [GeneratedRegex(
        """
        \b(now|today|tonight|tomorrow|noon|midnight|morning|afternoon|evening|within|nu|vandaag|morgen|ochtend|middag|avond|binnen
        |jetzt|heute|mittag|abend|innerhalb|maintenant|aujourd|demain|matin|midi|soir)\b
        """,
        AnyCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex RelativeTime();

    [GeneratedRegex(@"\b(cancell?ed|geannuleerd|vervallen|storniert|annul[eé]e?)\b", AnyCase)]
    private static partial Regex Cancellation();

    [GeneratedRegex("[0-9]{1,2}(:[0-9]{2}){1,2}", AnyCase)]
    private static partial Regex ClockTimeWithSeconds();

    [GeneratedRegex(@"\A[0-9]([.,][0-9]+)?E\+[0-9]{2,3}\z", AnyCase)]
    private static partial Regex ScientificNumber();

    [GeneratedRegex(@"[.,]000\z|\A[1-9][.,][0-9]{3}\z")]
    private static partial Regex ThreeDigitsAfterMark();

    [GeneratedRegex(
        """
        [0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{2}
        | \b[0-3]?[0-9]/[0-3]?[0-9]\b | \b[0-3][0-9][-.][01][0-9]\b     # Without a year.
        | \b20[0-9]{2}[01][0-9][0-3][0-9]\b
        | \b(week|wk|woche|kw|semaine)\s?[0-9]
        """,
        AnyCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex DateInText();

    [GeneratedRegex(@"\p{L}{2,}")]
    private static partial Regex Word();
}
