using System.Globalization;
using System.Text.RegularExpressions;
using Dispatch.Planning;

namespace Dispatch.Formats.TaskLists;

/// <summary>Reads the times of one list, whose dates all put the day and the month in the same order.</summary>
internal sealed partial class TimeReader(TaskListOptions options, IEnumerable<string> everyTime, FaultList faults)
{
    private const int FirstYear = 1970;
    private const int LastYear = 2199;

    private static readonly CultureInfo English = CultureInfo.InvariantCulture;

    private readonly bool? dayFirst = options.DayFirst ?? InferOrder(everyTime);
    private readonly HashSet<string> optionsAskedFor = [];

    /// <param name="day">The row's date, for a cell that has only a time of day.</param>
    public DateTimeOffset? Read(string field, string text, string day)
    {
        var parts = Moment().Match(text).Groups;
        if (!parts["clock"].Success)
        {
            return Refuse("is not a date with a time of day, such as 2030-01-31 14:30");
        }

        var date = parts["date"].Value is { Length: > 0 } own ? own : DateIn(day);
        if (date == "")
        {
            return Refuse("has no date, and the row has none in a 'date' column");
        }

        if (dayFirst is null && IsAmbiguous(date))
        {
            return AskFor(options.Names.DateOrder, "may have the day or the month first, and no other date decides it", "dmy or mdy");
        }

        var clock = $"{parts["hour"].Value}:{parts["minute"].Value.PadLeft(2, '0')}:{parts["second"].Value.PadLeft(2, '0')}";
        var fraction = parts["fraction"].Value.PadRight(3, '0')[..3];
        if (ReadDate(date) is not { Year: >= FirstYear and <= LastYear } onDay
            || !TimeOnly.TryParse($"{clock}.{fraction} {parts["half"].Value}{(parts["half"].Success ? "m" : "")}", English, out var time))
        {
            return Refuse($"is not a real date and time from {FirstYear} to {LastYear}{OrderNote(date)}");
        }

        var local = onDay.ToDateTime(time);
        if (parts["zone"].Success)
        {
            var offset = parts["offset"].Success ? parts["offset"].Value : "Z";
            return DateTimeOffset.TryParse($"{local:O}{offset}", English, out var stated)
                ? stated.ToUniversalTime()
                : Refuse("has an offset that does not exist");
        }

        return options.TimeZone switch
        {
            null => AskFor(options.Names.TimeZone, "is a local time", "its time zone, such as Europe/Amsterdam"),
            var zone when zone.IsInvalidTime(local) => Refuse($"does not exist in {zone.Id}, where the clocks went forward"),
            var zone when zone.IsAmbiguousTime(local) => Refuse($"happens twice in {zone.Id}; add its offset, such as +01:00"),
            var zone => new DateTimeOffset(local, zone.GetUtcOffset(local)).ToUniversalTime(),
        };

        DateTimeOffset? Refuse(string cause)
        {
            faults.Add(field, $"{Printable.Quote(text)} {cause}");
            return null;
        }

        // One option settles every such row, so only the first is named.
        DateTimeOffset? AskFor(string option, string doubt, string choices) =>
            optionsAskedFor.Add(option) ? Refuse($"{doubt}; set {option} to {choices}") : null;
    }

    private static string DateIn(string text) => Moment().Match(text) is { Success: true } match ? match.Groups["date"].Value : text;

    private static (int First, int Second, int Year)? YearLastParts(string date)
    {
        if (YearLast().Match(date) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        var year = int.Parse(parts[3].ValueSpan, English);
        return (int.Parse(parts[1].ValueSpan, English), int.Parse(parts[2].ValueSpan, English), parts[3].Length == 2 ? 2000 + year : year);
    }

    // Where dates are written with dots, the day comes first.
    private static bool IsAmbiguous(string date) =>
        YearLastParts(date) is ( <= 12 and var first, <= 12 and var second, _) && first != second && !date.Contains('.');

    private static bool? InferOrder(IEnumerable<string> times)
    {
        foreach (var time in times)
        {
            if (YearLastParts(DateIn(time)) is var (first, second, _) && (first > 12) != (second > 12))
            {
                return first > 12;
            }
        }

        return null;
    }

    private DateOnly? ReadDate(string date)
    {
        if (YearLastParts(date) is var (first, second, year))
        {
            date = dayFirst ?? true ? $"{year:0000}-{second}-{first}" : $"{year:0000}-{first}-{second}";
        }

        // The framework would fill in a missing day or year by itself.
        return WholeDate().IsMatch(date) && DateOnly.TryParse(Ordinal().Replace(date, ""), English, out var day) ? day : null;
    }

    private string OrderNote(string date) =>
        dayFirst is { } order && YearLast().IsMatch(date) ? $", with the {(order ? "day" : "month")} first as in the rest of the list" : "";

    [GeneratedRegex(
        """
        \A((?<date>.{6,40}?)(T|,?\s{1,9}(at\s)?))??
        (?<clock>(?<hour>[0-9]{1,2})
          ([:.h](?<minute>[0-9]{2})([:.](?<second>[0-9]{2})([.,](?<fraction>[0-9]{1,9}))?)?|(?=\s?[ap]\.?m)))
        (\s?(?<half>[ap])\.?m\.?)?
        (\s?(?<zone>Z|(UTC|GMT)?(?<offset>[+-][0-9]{2}(:?[0-9]{2})?)|UTC|GMT))?\z(?<!\A[0-9.]{8})
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant)]
    private static partial Regex Moment();

    [GeneratedRegex(@"\A([0-9]{1,2})[-/.] ?([0-9]{1,2})[-/.] ?([0-9]{4}|[0-9]{2})\.?\z")]
    private static partial Regex YearLast();

    [GeneratedRegex(@"\A([0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]{1,2}|(?=.*[A-Za-z]{3})[^0-9]*[0-9]{1,4}[^0-9]+[0-9]{1,4})\z")]
    private static partial Regex WholeDate();

    [GeneratedRegex("(?<=[0-9])(st|nd|rd|th)")]
    private static partial Regex Ordinal();
}
