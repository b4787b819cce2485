using System.Text.Json;

namespace Dispatch.Formats.TaskLists;

/// <summary>What a column of a task list can hold.</summary>
internal enum Column
{
    Id,
    Pickup,
    Dropoff,
    Load,
    Priority,
    Date,
    RequestedAt,
    ReadyAt,
    Deadline,
    LoadSeconds,
    UnloadSeconds,
}

/// <summary>The headings that each <see cref="Column"/> goes by.</summary>
internal static class ColumnNames
{
    private static readonly Dictionary<Column, string[]> Headings = new()
    {
        [Column.Id] = ["id", "taskid"],
        [Column.Pickup] = ["pickup", "from", "origin"],
        [Column.Dropoff] = ["dropoff", "to", "destination"],
        [Column.Load] = ["load"],
        [Column.Priority] = ["priority"],
        [Column.Date] = ["date"],
        [Column.RequestedAt] = ["requestedat", "requested", "release", "time"],
        [Column.ReadyAt] = ["readyat", "ready", "readytime"],
        [Column.Deadline] = ["deadline", "due", "dueat", "dueby", "duedate", "duetime"],
        [Column.LoadSeconds] = ["loadseconds"],
        [Column.UnloadSeconds] = ["unloadseconds"],
    };

    private static readonly Dictionary<string, Column> ColumnOfHeading = IndexHeadings();

    /// <summary>What messages and the manual call the column.</summary>
    public static string Name(this Column column) => JsonNamingPolicy.CamelCase.ConvertName(column.ToString());

    /// <summary>The column that a heading stands for, whatever its letter case, spaces and punctuation. Null if it is unknown.</summary>
    public static Column? Find(string heading)
    {
        var lettersAndDigits = string.Concat(heading.Where(char.IsLetterOrDigit));
        return ColumnOfHeading.TryGetValue(lettersAndDigits, out var column) ? column : null;
    }

    /// <summary>Whether an unknown heading was probably meant for the column.</summary>
    public static bool IsNearMiss(string heading, Column column)
    {
        if (Spelling.IsTypoOf(heading, column.Name()))
        {
            return true;
        }

        // Ignoring a heading such as "Deadline (local)" would send the tasks out at the wrong time.
        var affectsTiming = column is Column.ReadyAt or Column.Deadline or Column.Priority;
        var words = heading.Split(' ', '_', '-', '(');
        return affectsTiming && words.Any(word => Find(word) == column);
    }

    private static Dictionary<string, Column> IndexHeadings()
    {
        var index = new Dictionary<string, Column>(StringComparer.OrdinalIgnoreCase);
        foreach (var (column, headings) in Headings)
        {
            foreach (var heading in headings)
            {
                index.Add(heading, column);
            }
        }

        return index;
    }
}
