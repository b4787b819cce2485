using Dispatch.Planning;

namespace Dispatch.Formats.TaskLists.Tables;

/// <summary>A part of the file that no task takes anything from.</summary>
/// <param name="Kind">
/// <c>column</c>, <c>row</c>, <c>cell</c>, <c>comment</c>, <c>hyperlink</c>, <c>drawing</c>, <c>margin</c> or <c>sheet</c>.
/// </param>
/// <param name="Place">Where it is, such as <c>column 4</c>. Past 1,000 with one reason, one more entry counts the rest.</param>
/// <param name="Text">Its heading or name, or how its text starts.</param>
/// <param name="Reason">Why it is left out.</param>
internal sealed record LeftOut(string Kind, string Place, string Text, string Reason)
{
    public override string ToString()
    {
        if (Text == "")
        {
            return $"{Place}: {Reason}";
        }

        return $"{Place}: '{Text}' {Reason}";
    }
}

/// <summary>A heading or a priority of the file that is not the standard name, and what it was taken to mean.</summary>
internal sealed record Interpretation(string Text, string Meaning);

/// <summary>What the sender should know of a list that is taken. Of many like notes, the last are only counted.</summary>
internal sealed class ListNotes
{
    private const int MaxLeftOutPerReason = 1000;
    private const int MaxWarningsPerCause = 20;
    private const int MaxInterpretations = 100;
    private const int MaxUncompared = 10;

    private readonly List<LeftOut> leftOut = [];
    private readonly Dictionary<(string Kind, string Reason), int> countOfReason = [];
    private readonly List<string> warnings = [];
    private readonly Dictionary<string, int> countOfCause = [];
    private readonly List<Interpretation> interpretations = [];
    private readonly List<string> uncompared = [];

    public IReadOnlyList<Interpretation> Interpretations => interpretations;

    public IReadOnlyList<string> Uncompared => uncompared;

    /// <param name="reason">Says nothing of the one place, so that like notes can be counted.</param>
    public void LeaveOut(string kind, string place, string text, string reason)
    {
        if (Count(countOfReason, (kind, reason)) <= MaxLeftOutPerReason)
        {
            leftOut.Add(new LeftOut(kind, place, Printable.Excerpt(text), reason));
        }
    }

    /// <param name="cause">Says nothing of the one place, so that like warnings can be counted.</param>
    public void Warn(string place, string text, string cause)
    {
        if (Count(countOfCause, cause) <= MaxWarningsPerCause)
        {
            warnings.Add($"{place}: {Printable.Quote(text)} {cause}");
        }
    }

    public void Interpret(string text, string meaning)
    {
        var isStandard = string.Equals(text, meaning, StringComparison.OrdinalIgnoreCase);
        var interpretation = new Interpretation(Printable.Excerpt(text), meaning);
        if (!isStandard && interpretations.Count < MaxInterpretations && !interpretations.Contains(interpretation))
        {
            interpretations.Add(interpretation);
        }
    }

    /// <summary>Records a part of the file that could tell two orders apart, and that no id reflects.</summary>
    public void NoteUncompared(string part)
    {
        if (uncompared.Count > MaxUncompared || uncompared.Contains(part))
        {
            return;
        }

        uncompared.Add(uncompared.Count < MaxUncompared ? part : "and more");
    }

    public List<LeftOut> AllLeftOut()
    {
        List<LeftOut> all = [.. leftOut];
        foreach (var ((kind, reason), count) in countOfReason.Where(entry => entry.Value > MaxLeftOutPerReason))
        {
            all.Add(new LeftOut(kind, $"{count - MaxLeftOutPerReason} more", "", $"each {reason}"));
        }

        return all;
    }

    public List<string> AllWarnings()
    {
        var tooFrequent = countOfCause.Where(entry => entry.Value > MaxWarningsPerCause);
        return [.. warnings, .. tooFrequent.Select(entry => $"{entry.Value - MaxWarningsPerCause} more: each {entry.Key}")];
    }

    /// <returns>How often the key has been counted, this time included.</returns>
    private static int Count<TKey>(Dictionary<TKey, int> counts, TKey key)
        where TKey : notnull
    {
        counts[key] = counts.GetValueOrDefault(key) + 1;
        return counts[key];
    }
}
