using System.Globalization;
using System.Text.RegularExpressions;

namespace Dispatch.Formats.TaskLists;

/// <summary>How to read a date such as 03/04/2030. All the dates of one list have the same order.</summary>
internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>Reads dates as people write them: with the year first, with the year last, or with an English month name.</summary>
internal static partial class DateText
{
    private const int MonthsInYear = 12;
    private const int CenturyOfShortYears = 2000;

    /// <summary>The order of the first date that can be read in one order only, or null if there is no such date.</summary>
    public static DateOrder? InferOrder(IEnumerable<string> dates)
    {
        foreach (var date in dates)
        {
            if (SplitYearLast(date) is not { } numbers)
            {
                continue;
            }

            if (numbers.FirstMayBeMonth != numbers.SecondMayBeMonth)
            {
                return numbers.FirstMayBeMonth ? DateOrder.MonthFirst : DateOrder.DayFirst;
            }
        }

        return null;
    }

    /// <summary>Whether the date is three numbers with the year last, so that the <see cref="DateOrder"/> applies.</summary>
    public static bool HasYearLast(string date) => YearLastDate().IsMatch(date);

    /// <summary>Whether the date cannot be read without knowing the <see cref="DateOrder"/>.</summary>
    public static bool IsAmbiguous(string date)
    {
        // Where dates are written with dots, the day comes first.
        if (date.Contains('.') || SplitYearLast(date) is not { } numbers)
        {
            return false;
        }

        return numbers.FirstMayBeMonth && numbers.SecondMayBeMonth && numbers.First != numbers.Second;
    }

    public static bool TryParse(string text, DateOrder order, out DateOnly date)
    {
        if (SplitYearLast(text) is { } numbers)
        {
            text = numbers.WithYearFirst(order);
        }

        // DateOnly would fill in a missing day or year by itself.
        if (!CompleteDate().IsMatch(text))
        {
            date = default;
            return false;
        }

        return DateOnly.TryParse(OrdinalSuffix().Replace(text, ""), CultureInfo.InvariantCulture, out date);
    }

    private static YearLastNumbers? SplitYearLast(string date)
    {
        var match = YearLastDate().Match(date);
        if (!match.Success)
        {
            return null;
        }

        var yearDigits = match.Groups["year"];
        var year = NumberIn(yearDigits);
        if (yearDigits.Length == 2)
        {
            year += CenturyOfShortYears;
        }

        return new YearLastNumbers(NumberIn(match.Groups["first"]), NumberIn(match.Groups["second"]), year);
    }

    private static int NumberIn(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\A(?<first>[0-9]{1,2})[-/.] ?(?<second>[0-9]{1,2})[-/.] ?(?<year>[0-9]{4}|[0-9]{2})\.?\z")]
    private static partial Regex YearLastDate();

    [GeneratedRegex(
        """
        \A(
            [0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]{1,2}                   # Three numbers with the year first,
          | (?=.*[A-Za-z]{3})[^0-9]*[0-9]{1,4}[^0-9]+[0-9]{1,4}      # or two numbers and the name of a month.
        )\z
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex CompleteDate();

    [GeneratedRegex("(?<=[0-9])(st|nd|rd|th)")]
    private static partial Regex OrdinalSuffix();

    /// <summary>The numbers of a date such as 03/04/2030, before it is known which of the first two is the month.</summary>
    private readonly record struct YearLastNumbers(int First, int Second, int Year)
    {
        public bool FirstMayBeMonth => First <= MonthsInYear;

        public bool SecondMayBeMonth => Second <= MonthsInYear;

        public string WithYearFirst(DateOrder order)
        {
            if (order == DateOrder.DayFirst)
            {
                return $"{Year:0000}-{Second}-{First}";
            }

            return $"{Year:0000}-{First}-{Second}";
        }
    }
}
