using Dispatch.Fleet;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.State;
using Dispatch.Formats.TaskLists;
using Dispatch.Planning;
using Dispatch.Service.Limiting;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Tasks;

/// <summary>Makes tasks from the rows of a list that has been read.</summary>
internal sealed class TaskListSubmission(FleetStore store, LimitSettings limits)
{
    /// <returns>How many tasks were made, or would be. The other rows had been sent before.</returns>
    public Task<int> SubmitAsync(IReadOnlyList<ListedTask> rows, bool isDryRun) =>
        store.WriteAsync(fleet => Submit(fleet, rows, isDryRun), [.. rows.Select(row => row.Id)]);

    private int Submit(FleetTransaction fleet, IReadOnlyList<ListedTask> rows, bool isDryRun)
    {
        var commands = CommandsForNewRows(fleet, rows);
        if (commands.Count > 0)
        {
            limits.CheckOpenTasks(fleet.State, toAdd: commands.Count);
        }

        if (!isDryRun)
        {
            commands.ForEach(fleet.Execute);
        }

        return commands.Count;
    }

    /// <summary>A command for each row that has not been sent before. A fault in any row refuses the whole list.</summary>
    private static List<SubmitTask> CommandsForNewRows(FleetTransaction fleet, IReadOnlyList<ListedTask> rows)
    {
        List<SubmitTask> commands = [];
        List<InputFault> faults = [];
        foreach (var row in rows)
        {
            var command = CommandOf(row);
            var existing = fleet.FindTask(row.Id);
            if (existing is null)
            {
                commands.Add(command);
                var rowFaults = command.FaultsOn(fleet.State.RequireGraph());
                faults.AddRange(rowFaults.Select(fault => WithRowNumber(fault, row)));
            }
            else if (command.ClashWith(existing, fleet.Caller) is { } clash)
            {
                faults.Add(WithRowNumber(clash, row));
            }
        }

        InvalidInputException.ThrowIfAny(faults);
        return commands;
    }

    private static InputFault WithRowNumber(InputFault fault, ListedTask row) => fault with { Field = $"row {row.Row}, {fault.Field}" };

    private static SubmitTask CommandOf(ListedTask row) => new(row.Id, row.Pickup, row.Dropoff)
    {
        Load = row.Load,
        Priority = row.Priority,
        ReadyAt = row.ReadyAt ?? row.RequestedAt,
        Deadline = row.Deadline,
        LoadSeconds = row.LoadSeconds,
        UnloadSeconds = row.UnloadSeconds,
    };
}
