namespace Dispatch.Formats.TaskLists.Vocabulary;

/// <summary>The words of a date in English, Dutch, German and French. Each is looked up as <see cref="Words.Fold"/> gives it.</summary>
/// <remarks>The system's cultures are not used: their abbreviations differ between machines, and from what people type.</remarks>
internal static class CalendarWords
{
    private static readonly Dictionary<string, int> IndexOfMonth = Index(
        "january jan januari januar janner janvier janv",
        "february feb febr februari februar fevrier fevr fev",
        "march mar maart mrt marz maerz mrz mars",
        "april apr avril avr",
        "may mei mai",
        "june jun juni juin",
        "july jul juli juillet juil",
        "august aug augustus aout",
        "september sep sept septembre",
        "october oct oktober okt octobre",
        "november nov novembre",
        "december dec dezember dez decembre");

    private static readonly Dictionary<string, int> IndexOfWeekday = Index(
        "sunday sun zondag zo sonntag so dimanche dim",
        "monday mon maandag ma montag mo lundi lun",
        "tuesday tue tues dinsdag di dienstag mardi mar",
        "wednesday wed woensdag wo mittwoch mi mercredi mer",
        "thursday thu thur thurs donderdag do donnerstag jeudi jeu",
        "friday fri vrijdag vr freitag fr vendredi ven",
        "saturday sat zaterdag za samstag sonnabend sa samedi sam");

    private static readonly HashSet<string> Fillers = [.. Words.Split("st nd rd th the of e de ste er le den der")];

    /// <returns>From 1 to 12, or null if the word is no month.</returns>
    public static int? Month(string word) => IndexOfMonth.TryGetValue(word, out var index) ? index + 1 : null;

    public static DayOfWeek? Weekday(string word) => IndexOfWeekday.TryGetValue(word, out var index) ? (DayOfWeek)index : null;

    /// <summary>Whether the word adds nothing to a date, like the ending of "3rd".</summary>
    public static bool IsFiller(string word) => Fillers.Contains(word);

    public static bool Contains(string word) => IndexOfMonth.ContainsKey(word) || IndexOfWeekday.ContainsKey(word) || IsFiller(word);

    private static Dictionary<string, int> Index(params string[] lists) =>
        lists.SelectMany((list, index) => Words.Split(list).Select(word => (word, index))).ToDictionary();
}
