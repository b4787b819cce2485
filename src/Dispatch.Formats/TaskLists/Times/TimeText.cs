using System.Globalization;
using System.Text.RegularExpressions;

namespace Dispatch.Formats.TaskLists.Times;

/// <summary>A cell that holds a time of day, split into its parts. A date may stand beside the time, and an offset after it.</summary>
internal readonly partial struct TimeText
{
    private const int MaxLength = 100;
    private const int MillisecondDigits = 3;
    private const int HoursInDay = 24;

    private const string Clock =
        """
        (?<hour>[0-9]{1,2})
        (
            ((?<colon>:)|[.u]|\s?h\s?)(?<minute>[0-9]{2})
            ([:.](?<second>[0-9]{2})([.,](?<fraction>[0-9]{1,9}))?)?
          | (?=\s?([ap]\.?m|uur|uhr|[hu]\z))                      # An hour may stand alone only before a word that makes it a time.
        )
        (\s?((?<half>[ap])\.?m\.?|uhr|hrs|(?<hours>uur|[hu])))?

        """;

    private const string Zone = @"(\s?(?<zone>Z|(?<utc>UTC|GMT)?(?<offset>[+-][0-9]{2}(:?[0-9]{2})?)|UTC|GMT))?";

    private const RegexOptions Syntax =
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant;

    private readonly GroupCollection parts;

    private TimeText(GroupCollection parts)
    {
        this.parts = parts;
        Date = parts["date"].Value;
    }

    /// <summary>The date as it is written, or empty if the cell has only a time of day.</summary>
    public string Date { get; }

    /// <summary>The offset from UTC as ISO 8601 writes it, or null for a local time.</summary>
    public string? Offset
    {
        get
        {
            if (!parts["zone"].Success)
            {
                return null;
            }

            return parts["offset"].Success ? parts["offset"].Value : "Z";
        }
    }

    /// <summary>Whether what looks like an offset may be the end of a span, as in 09:00-10:00.</summary>
    public bool MayBeSpan
    {
        get
        {
            var isFormal = parts["iso"].Success || parts["second"].Success || parts["utc"].Success;
            return !isFormal && parts["offset"].ValueSpan.StartsWith('-');
        }
    }

    /// <summary>Whether the cell reads as 8h does, which may also mean "within eight hours".</summary>
    public bool MayBeDuration => Date == "" && parts["hours"].Success && !parts["minute"].Success;

    /// <summary>Whether the cell is a date with 00:00, which is how many systems write a date alone.</summary>
    public bool IsStartOfDate => Date != "" && SinceMidnight() == TimeSpan.Zero;

    /// <returns>Null if the cell holds no time of day.</returns>
    public static TimeText? Split(string cell)
    {
        if (cell.Length is 0 or > MaxLength)
        {
            return null;
        }

        var match = DateThenTime().Match(cell);
        if (!match.Success)
        {
            match = Compact().Match(cell);
        }

        // In 14:30 31.01.30, the first pattern takes the time for a date.
        if (!match.Success || match.Groups["date"].ValueSpan.Contains(':'))
        {
            match = TimeThenDate().Match(cell);
        }

        return match.Success ? new TimeText(match.Groups) : null;
    }

    /// <summary>The cell without any time of day that it holds.</summary>
    public static string DateIn(string cell) => Split(cell)?.Date ?? cell;

    /// <summary>The time of day. One such as 24:30 runs on into the next day.</summary>
    /// <returns>Null if no clock shows it.</returns>
    public TimeSpan? SinceMidnight()
    {
        var hour = YearLastDate.NumberIn(parts["hour"]);
        var intoNextDay = TimeSpan.Zero;

        // With a dot, 31.01 is more likely a date.
        if (hour >= HoursInDay && parts["colon"].Success && !parts["half"].Success)
        {
            hour -= HoursInDay;
            intoNextDay = TimeSpan.FromDays(1);
        }

        var minute = parts["minute"].Value.PadLeft(2, '0');
        var second = parts["second"].Value.PadLeft(2, '0');
        var millisecond = parts["fraction"].Value.PadRight(MillisecondDigits, '0')[..MillisecondDigits];
        var amOrPm = parts["half"].Success ? $"{parts["half"].Value}m" : "";
        if (TimeOnly.TryParse($"{hour}:{minute}:{second}.{millisecond} {amOrPm}", CultureInfo.InvariantCulture, out var time))
        {
            return intoNextDay + time.ToTimeSpan();
        }

        return null;
    }

    // The last check keeps a cell such as 12.01.30 a date.
    [GeneratedRegex(@"\A((?<date>.{6,40}?)((?<iso>T)|,?\s{1,9}((at|om|um|à|a|-)\s)?))??" + Clock + Zone + @"\z(?<!\A[0-9.]{8})", Syntax)]
    private static partial Regex DateThenTime();

    [GeneratedRegex(@"\A(?=[0-9]{1,2}:)" + Clock + @",?\s{1,9}(?<date>[^:]{6,40})\z", Syntax)]
    private static partial Regex TimeThenDate();

    /// <summary>As HL7 writes it: 203001311430.</summary>
    [GeneratedRegex(
        @"\A(?<date>[0-9]{8})(?<iso>T?)(?<hour>[0-9]{2})(?<minute>[0-9]{2})((?<second>[0-9]{2})(\.(?<fraction>[0-9]+))?)?" + Zone + @"\z",
        Syntax)]
    private static partial Regex Compact();
}
