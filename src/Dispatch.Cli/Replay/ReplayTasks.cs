using Dispatch.Formats.Scenarios;
using Dispatch.Formats.TaskLists;
using Dispatch.Planning;

namespace Dispatch.Cli.Replay;

/// <summary>Turns the rows of a task list into the tasks of a scenario, whose times are seconds from the start of the run.</summary>
internal static class ReplayTasks
{
    /// <summary>The run starts when the first task is requested or ready. If the list has no times, all tasks come at once.</summary>
    /// <exception cref="InvalidInputException">The list is empty, or has rows that cannot be replayed.</exception>
    public static List<ScenarioTask> From(IReadOnlyList<ListedTask> rows, int robotCapacity)
    {
        if (rows.Count == 0)
        {
            throw new InvalidInputException("LIST", "has no tasks");
        }

        // Min skips nulls, and gives null only if there is nothing else.
        var start = rows.SelectMany(row => new[] { row.RequestedAt, row.ReadyAt }).Min();
        InvalidInputException.ThrowIfAny(rows.SelectMany(row => FaultsOf(row, listHasTimes: start is not null, robotCapacity)));
        return [.. rows.Select(row => ToScenarioTask(row, start))];
    }

    private static DateTimeOffset? ReleaseOf(ListedTask row) => row.RequestedAt ?? row.ReadyAt;

    private static IEnumerable<InputFault> FaultsOf(ListedTask row, bool listHasTimes, int robotCapacity)
    {
        var needsRelease = listHasTimes || row.Deadline is not null;
        if (needsRelease && ReleaseOf(row) is null)
        {
            yield return new($"row {row.Row}, requestedAt", "is needed, or else readyAt, to place the task among the list's times");
        }

        if (row.Load > robotCapacity)
        {
            yield return new($"row {row.Row}, load", $"{row.Load} is more than a robot carries; raise --capacity from {robotCapacity}");
        }
    }

    private static ScenarioTask ToScenarioTask(ListedTask row, DateTimeOffset? start) => new(
        row.Id,
        row.Pickup,
        row.Dropoff,
        Release: SecondsBetween(start, ReleaseOf(row)) ?? 0,
        Deadline: SecondsBetween(start, row.Deadline),
        row.Load,
        row.Priority,
        ReadyAt: SecondsBetween(start, row.ReadyAt),
        row.LoadSeconds ?? 0,
        row.UnloadSeconds ?? 0);

    /// <returns>Null if either time is absent.</returns>
    private static double? SecondsBetween(DateTimeOffset? start, DateTimeOffset? time) => (time - start)?.TotalSeconds;
}
