using System.Globalization;
using System.Text.RegularExpressions;

namespace Dispatch.Formats;

/// <summary>ISO 8601 times. The offset is required, so that no time depends on the zone of the machine that reads it.</summary>
internal static partial class IsoTime
{
    public const string Example = "2030-01-31T14:30:00Z or 2030-01-31T15:30:00+01:00";

    public static bool TryParse(string text, out DateTimeOffset utc)
    {
        if (!HasOffset(DateAndTime().Match(text)))
        {
            utc = default;
            return false;
        }

        return DateTimeOffset.TryParse(text.ToUpperInvariant(), CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out utc);
    }

    /// <summary>Whether the text has the shape of an ISO 8601 time in all but its offset.</summary>
    public static bool LacksOffset(string text)
    {
        var match = DateAndTime().Match(text);
        return match.Success && !HasOffset(match);
    }

    private static bool HasOffset(Match match) => match.Groups["offset"].Success;

    [GeneratedRegex(@"\A\d{4}-\d\d-\d\d[Tt ]\d\d:\d\d(:\d\d([.,]\d+)?)?(?<offset>[Zz]|[+-]\d\d(:?\d\d)?)?\z")]
    private static partial Regex DateAndTime();
}
