using System.Text.Json;

namespace Dispatch.Formats.TaskLists.Vocabulary;

/// <summary>What a column of a task list can hold.</summary>
internal enum Column
{
    Id,
    OrderNumber,
    Pickup,
    Dropoff,
    Load,
    Priority,
    Date,
    RequestedAt,
    RequestedDate,
    ReadyAt,
    ReadyDate,
    Deadline,
    DeadlineDate,
    LoadSeconds,
    UnloadSeconds,
}

/// <summary>One of a task's times, as its column and the column that may hold its date.</summary>
internal sealed record TimeColumns(Column Time, Column Date)
{
    public static TimeColumns Requested { get; } = new(Column.RequestedAt, Column.RequestedDate);

    public static TimeColumns Ready { get; } = new(Column.ReadyAt, Column.ReadyDate);

    public static TimeColumns Deadline { get; } = new(Column.Deadline, Column.DeadlineDate);

    public static IReadOnlyList<TimeColumns> All { get; } = [Requested, Ready, Deadline];
}

/// <summary>The names and kinds of the columns.</summary>
internal static class ColumnKinds
{
    private static readonly string[] Names = Array.ConvertAll(Enum.GetNames<Column>(), JsonNamingPolicy.CamelCase.ConvertName);

    public static IReadOnlyList<Column> All { get; } = Enum.GetValues<Column>();

    /// <summary>The columns that hold a date, a time of day, or both.</summary>
    public static IReadOnlyList<Column> OfTime { get; } =
        [Column.Date, .. TimeColumns.All.SelectMany(pair => new[] { pair.Time, pair.Date })];

    /// <summary>What messages, options and the manual call the column.</summary>
    public static string Name(this Column column) => Names[(int)column];

    public static bool IsOfTime(this Column column) => OfTime.Contains(column);
}
