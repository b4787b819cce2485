using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Rows;
using Dispatch.Formats.TaskLists;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Service.Tasks;

/// <summary>Sorts the rows of a list into new ones, repeats and faults, by the rules for a single task.</summary>
internal sealed class TaskListCheck(SiteGraph graph, Caller? caller)
{
    private readonly List<ListedTask> newRows = [];
    private readonly List<InputFault> faults = [];

    public static SubmitTask CommandOf(ListedTask row) => new(row.Id, row.Pickup, row.Dropoff)
    {
        Load = row.Load,
        Priority = row.Priority,
        ReadyAt = row.ReadyAt ?? row.RequestedAt,
        Deadline = row.Deadline,
        LoadSeconds = row.LoadSeconds,
        UnloadSeconds = row.UnloadSeconds,
    };

    /// <param name="existing">The task that has the row's id, if there is one.</param>
    public void Add(ListedTask row, TaskRow? existing)
    {
        var command = CommandOf(row);
        if (existing is null)
        {
            newRows.Add(row);
            faults.AddRange(command.FaultsOn(graph).Select(fault => WithRowNumber(fault, row)));
        }
        else if (command.ClashWith(existing, caller) is { } clash)
        {
            faults.Add(WithRowNumber(clash, row));
        }
    }

    /// <summary>The rows that have not been sent before.</summary>
    /// <exception cref="InvalidInputException">Any row has a fault.</exception>
    public IReadOnlyList<ListedTask> RequireNewRows()
    {
        InvalidInputException.ThrowIfAny(faults);
        return newRows;
    }

    private static InputFault WithRowNumber(InputFault fault, ListedTask row) => fault with { Field = $"row {row.Row}, {fault.Field}" };
}
