using System.Text.RegularExpressions;

namespace Dispatch.Formats.TaskLists.Vocabulary;

/// <summary>Tells what a heading speaks of, where it names no known column.</summary>
internal static partial class HeadingTopics
{
    public static bool IsTime(string heading) => TimeHeading().IsMatch(NoTimeOfDay().Replace(Words.Fold(heading), ""));

    public static bool IsDate(string heading) => DateHeading().IsMatch(Words.Fold(heading));

    public static bool IsTimeZone(string heading) => TimeZoneHeading().IsMatch(Words.Fold(heading));

    public static bool IsBirthOrExpiry(string heading) => BirthOrExpiryHeading().IsMatch(Words.Fold(heading));

    public static bool IsDepartment(string heading) => DepartmentHeading().IsMatch(Words.Fold(heading));

    public static bool IsPriority(string heading)
    {
        var words = Words.Fold(heading);
        return PriorityHeading().IsMatch(words) || PriorityWords.MentionsHaste(HasteAsAdjective().Replace(words, ""));
    }

    [GeneratedRegex(@"time(stamp)?\b|\b(due|deadline|eta|when|heure|delai|horaire|wann|wanneer|quand)\b|tijd|zeit|frist|termin\b")]
    private static partial Regex TimeHeading();

    /// <summary>Words that have "time" in them, and mean an age, a meal or the like.</summary>
    [GeneratedRegex(
        """
        (leef|maal|halfwaarde|deel|vol)tijd | tijdelijk | tijdschrift
        | (mahl|halbwerts|teil|voll|lebens)zeit | zeitschrift | zeitung | befristet
        | (life|part|full).?time
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex NoTimeOfDay();

    [GeneratedRegex(@"\b(date|day|dag|tag|jour)\b|datum")]
    private static partial Regex DateHeading();

    [GeneratedRegex(@"\A(time ?zone|tz|utc offset|tijdzone|zeitzone|fuseau horaire)\z")]
    private static partial Regex TimeZoneHeading();

    [GeneratedRegex(@"birth|\bborn\b|\bd\.?o\.?b\b|\bgeb|naissance|\bddn\b|\bexp(ir|\b)|use by|houdbaar|verval|verfall|ablauf|perempt")]
    private static partial Regex BirthOrExpiryHeading();

    [GeneratedRegex(@"\bprio(rit|\b)|\burgen|dringlich")]
    private static partial Regex PriorityHeading();

    /// <summary>As in "Emergency contact".</summary>
    [GeneratedRegex(@"\b(emergency|notfall|immediate)\W+\w")]
    private static partial Regex HasteAsAdjective();

    [GeneratedRegex(@"\b(department|dept|ward|unit|special(i?ty|isme)|station|service)\b|afdeling|abteilung")]
    private static partial Regex DepartmentHeading();
}
