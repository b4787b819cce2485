using System.Text.RegularExpressions;
using Dispatch.Formats.TaskLists.Options;
using Dispatch.Formats.TaskLists.Vocabulary;

namespace Dispatch.Formats.TaskLists.Times;

/// <summary>A date as people write it: with the year first, with the year last, or with the month's name, and perhaps a weekday.</summary>
/// <param name="Certain">The date, if the order of day and month is not in question.</param>
/// <param name="YearLast">Its numbers otherwise.</param>
internal readonly partial record struct DateText(DateOnly? Certain, YearLastDate? YearLast, DayOfWeek? Weekday)
{
    private const int MaxLength = 60;
    private const int YearDigits = 4;

    /// <summary>Whether the text is a day of the calendar, in one order or the other.</summary>
    public bool IsReal => In(DateOrder.DayFirst) is not null || In(DateOrder.MonthFirst) is not null;

    /// <returns>A date that is not real if the text has no shape of a date.</returns>
    public static DateText Parse(string text)
    {
        if (text.Length > MaxLength)
        {
            return default;
        }

        if (!text.Any(char.IsLetter))
        {
            return FromNumbers(text, weekday: null);
        }

        var folded = Words.Fold(text);
        var words = Word().Matches(folded).Select(word => word.Value).Where(word => !CalendarWords.IsFiller(word)).ToList();
        var numbers = Number().Matches(folded);
        int? month = null;

        // "Mar" is March and also the French Tuesday, which comes before the month.
        var monthIndex = words.FindLastIndex(word => CalendarWords.Month(word) is not null);
        if (numbers.Count == 2 && monthIndex >= 0)
        {
            month = CalendarWords.Month(words[monthIndex]);
            words.RemoveAt(monthIndex);
        }

        var weekday = words.Count == 1 ? CalendarWords.Weekday(words[0]) : null;
        var hasUnknownWords = words.Count > 0 && weekday is null;
        if (hasUnknownWords || numbers.Count == 0)
        {
            return default;
        }

        if (month is not null)
        {
            return new DateText(WithMonth(month.Value, numbers[0], numbers[1]), YearLast: null, weekday);
        }

        return FromNumbers(folded[numbers[0].Index..(numbers[^1].Index + numbers[^1].Length)], weekday);
    }

    public DateOnly? In(DateOrder order) => Certain ?? YearLast?.In(order);

    private static DateText FromNumbers(string text, DayOfWeek? weekday)
    {
        var match = YearFirst().Match(text);
        if (!match.Success)
        {
            return new DateText(Certain: null, YearLastDate.Parse(text), weekday);
        }

        var year = YearLastDate.NumberIn(match.Groups["year"]);
        var date = YearLastDate.DateOf(year, YearLastDate.NumberIn(match.Groups["month"]), YearLastDate.NumberIn(match.Groups["day"]));
        return new DateText(date, YearLast: null, weekday);
    }

    /// <summary>The day comes before the year, unless the year has all its digits.</summary>
    private static DateOnly? WithMonth(int month, Capture first, Capture second)
    {
        if (first.Length == YearDigits && second.Length <= 2)
        {
            return YearLastDate.DateOf(YearLastDate.NumberIn(first), month, YearLastDate.NumberIn(second));
        }

        if (first.Length > 2 || second.Length is not (2 or YearDigits))
        {
            return null;
        }

        var century = second.Length == YearDigits ? 0 : YearLastDate.CenturyOfShortYears;
        return YearLastDate.DateOf(century + YearLastDate.NumberIn(second), month, YearLastDate.NumberIn(first));
    }

    [GeneratedRegex(
        """
        \A(?<year>[0-9]{4})
        (
            [-/.]\ ?(?<month>[0-9]{1,2})[-/.]\ ?(?<day>[0-9]{1,2})\.?
          | (?<month>[0-9]{2})(?<day>[0-9]{2})                        # As HL7 writes it.
        )\z
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex YearFirst();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();
}
