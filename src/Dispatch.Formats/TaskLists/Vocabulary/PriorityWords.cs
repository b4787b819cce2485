using System.Text.RegularExpressions;
using Dispatch.Planning.Tours;

namespace Dispatch.Formats.TaskLists.Vocabulary;

/// <summary>What hospitals call each priority, in English, Dutch, German and French.</summary>
/// <remarks>Numbers, letters and words such as "medium" are absent, since their meaning differs from one hospital to the next.</remarks>
internal static partial class PriorityWords
{
    private const string EverydayRoutine = "normal standard regular low normaal standaard gewoon laag niedrig normale basse faible";
    private const string EverydayUrgent = "high hoog hoch haute elevee";

    private static readonly HashSet<string> Everyday = [.. Words.Split($"{EverydayRoutine} {EverydayUrgent}")];
    private static readonly HashSet<string> Departments = [.. Words.Split("emergency spoed acuut notfall")];

    private static readonly Dictionary<string, Priority> PriorityOfWord = new(
    [
        .. Entries(Priority.Routine, $"{EverydayRoutine} routine regulier nonurgent noturgent nietdringend geenspoed nichtdringend"),
        .. Entries(Priority.Urgent, $"{EverydayUrgent} urgent asap rush spoed dringend dringlich eilig eil eilt urgente prioritaire"),
        .. Entries(Priority.Stat, """
            stat statim cito emergency immediate immediately acuut onmiddellijk noodgeval sofort notfall immediat immediatement
            urgencevitale tresurgent
            """),
    ]);

    /// <summary>The priority that the whole text names, whatever its case, accents, spaces and simple punctuation.</summary>
    public static Priority? Find(string text) => PriorityOfWord.TryGetValue(KeyOf(text), out var priority) ? priority : null;

    /// <summary>Whether the word is as likely to describe something else, such as a temperature.</summary>
    public static bool IsEveryday(string text) => Everyday.Contains(KeyOf(text));

    /// <summary>Whether the word is also the name of a department.</summary>
    public static bool IsDepartment(string text) => Departments.Contains(KeyOf(text));

    /// <summary>Whether any word of a free text asks for more than routine.</summary>
    public static bool MentionsHaste(string text) =>
        Word().Matches(Words.Fold(text)).Any(word => IsHaste(word.Value)) || IsHaste(KeyOf(text));

    public static string Name(this Priority priority) => priority.ToString().ToLowerInvariant();

    private static bool IsHaste(string key) =>
        PriorityOfWord.TryGetValue(key, out var priority) && priority != Priority.Routine && !Everyday.Contains(key);

    // Other marks stay, since "stat?" is not certain.
    private static string KeyOf(string text) => string.Concat(Words.Fold(text).Where(letter => letter is not (' ' or '-' or '.' or '!')));

    private static IEnumerable<KeyValuePair<string, Priority>> Entries(Priority priority, string words) =>
        Words.Split(words).Select(word => KeyValuePair.Create(word, priority));

    [GeneratedRegex(@"\p{L}{3,}")]
    private static partial Regex Word();
}
