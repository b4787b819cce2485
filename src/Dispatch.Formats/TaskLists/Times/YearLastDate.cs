using System.Globalization;
using System.Text.RegularExpressions;
using Dispatch.Formats.TaskLists.Options;

namespace Dispatch.Formats.TaskLists.Times;

/// <summary>The numbers of a date such as 03/04/2030, before it is known which of the first two is the month.</summary>
internal readonly partial record struct YearLastDate(int First, int Second, int Year, bool HasShortYear, bool HasDots)
{
    public const int CenturyOfShortYears = 2000;

    private const int MonthsInYear = 12;

    /// <summary>The order that the date must be read in, if only one is possible.</summary>
    public DateOrder? OnlyOrder
    {
        get
        {
            if (FirstMayBeMonth == SecondMayBeMonth)
            {
                return null;
            }

            return FirstMayBeMonth ? DateOrder.MonthFirst : DateOrder.DayFirst;
        }
    }

    /// <summary>Whether each order gives another date.</summary>
    public bool IsAmbiguous => FirstMayBeMonth && SecondMayBeMonth && First != Second;

    /// <summary>The date that a text such as 26/12/22 would be if its year came first.</summary>
    public DateOnly? WithYearFirst => HasShortYear ? DateOf(CenturyOfShortYears + First, Second, Year - CenturyOfShortYears) : null;

    private bool FirstMayBeMonth => First <= MonthsInYear;

    private bool SecondMayBeMonth => Second <= MonthsInYear;

    public static YearLastDate? Parse(string text)
    {
        var match = Numbers().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var hasShortYear = match.Groups["year"].Length == 2;
        var year = NumberIn(match.Groups["year"]);
        if (hasShortYear)
        {
            year += CenturyOfShortYears;
        }

        return new YearLastDate(NumberIn(match.Groups["first"]), NumberIn(match.Groups["second"]), year, hasShortYear, text.Contains('.'));
    }

    /// <returns>Null if the calendar has no such day.</returns>
    public static DateOnly? DateOf(int year, int month, int day)
    {
        var isMonth = year >= DateOnly.MinValue.Year && month is >= 1 and <= MonthsInYear;
        if (isMonth && day >= 1 && day <= DateTime.DaysInMonth(year, month))
        {
            return new DateOnly(year, month, day);
        }

        return null;
    }

    public static int NumberIn(Capture digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    public DateOnly? In(DateOrder order) => order == DateOrder.DayFirst ? DateOf(Year, Second, First) : DateOf(Year, First, Second);

    [GeneratedRegex(@"\A(?<first>[0-9]{1,2})[-/.] ?(?<second>[0-9]{1,2})[-/.] ?(?<year>[0-9]{4}|[0-9]{2})\.?\z")]
    private static partial Regex Numbers();
}
