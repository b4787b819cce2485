using Dispatch.Formats.TaskLists.Vocabulary;

namespace Dispatch.Formats.TaskLists.Options;

/// <summary>What the user says of one column.</summary>
/// <param name="Option">The option that says so.</param>
/// <param name="Name">The column's heading, or its number counted from 1.</param>
/// <param name="Meaning">Null if the column is to be left out.</param>
/// <param name="IsVolatile">Whether its cells change between two sendings of one order, and so do not tell orders apart.</param>
internal sealed record ColumnChoice(string Option, string Name, Column? Meaning = null, bool IsVolatile = false)
{
    public string Key { get; } = KeyOf(Name);

    /// <summary>What headings are compared by. One such as "#" has no letters or digits, and stands for itself.</summary>
    public static string KeyOf(string heading)
    {
        var key = Words.Key(heading);
        return key == "" ? heading : key;
    }
}
