using System.Globalization;
using System.Text.RegularExpressions;

namespace Dispatch.Formats.TaskLists;

/// <summary>A cell that holds a time of day, split into its parts. A date may stand before the time, and an offset after it.</summary>
internal readonly partial struct TimeText
{
    private const int MillisecondDigits = 3;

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

    /// <returns>Null if the cell holds no time of day.</returns>
    public static TimeText? Split(string cell)
    {
        var match = DateAndTime().Match(cell);
        return match.Success ? new TimeText(match.Groups) : null;
    }

    /// <summary>The cell without any time of day that it holds.</summary>
    public static string DateIn(string cell) => Split(cell)?.Date ?? cell;

    public bool TryGetTimeOfDay(out TimeOnly time)
    {
        var hour = parts["hour"].Value;
        var minute = parts["minute"].Value.PadLeft(2, '0');
        var second = parts["second"].Value.PadLeft(2, '0');
        var millisecond = parts["fraction"].Value.PadRight(MillisecondDigits, '0')[..MillisecondDigits];
        var amOrPm = parts["half"].Success ? $"{parts["half"].Value}m" : "";
        return TimeOnly.TryParse($"{hour}:{minute}:{second}.{millisecond} {amOrPm}", CultureInfo.InvariantCulture, out time);
    }

    [GeneratedRegex(
        """
        \A
        ((?<date>.{6,40}?)(T|,?\s{1,9}(at\s)?))??                 # Any date, which DateText reads.
        (?<hour>[0-9]{1,2})
        (
            [:.h](?<minute>[0-9]{2})
            ([:.](?<second>[0-9]{2})([.,](?<fraction>[0-9]{1,9}))?)?
          | (?=\s?[ap]\.?m)                                       # An hour may stand alone only before am or pm.
        )
        (\s?(?<half>[ap])\.?m\.?)?
        (\s?(?<zone>Z|(UTC|GMT)?(?<offset>[+-][0-9]{2}(:?[0-9]{2})?)|UTC|GMT))?
        \z
        (?<!\A[0-9.]{8})                                          # A cell such as 12.01.30 is a date, and not a time.
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant)]
    private static partial Regex DateAndTime();
}
