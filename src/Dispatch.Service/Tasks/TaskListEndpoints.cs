using Dispatch.Fleet;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Formats.TaskLists;
using Dispatch.Planning;
using Dispatch.Service.Callers;
using Dispatch.Service.Http;
using Dispatch.Service.Limiting;
using Dispatch.Service.Requests;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Service.Tasks;

/// <param name="Created">The tasks that were made, or that would be.</param>
/// <param name="Existing">The rows that had been sent before.</param>
internal sealed record TaskListResult(bool DryRun, int Created, int Existing);

internal static class TaskListEndpoints
{
    private const string Example = "pickup,dropoff,priority\npharmacy,ward-1n5,urgent\npharmacy,ward-2n5,routine\n";

    public static void MapTaskLists(this IEndpointRouteBuilder api) =>
        api.MapPost("/task-lists", SubmitTaskList).Allow(Role.Staff, Role.Ward)
            .WithTags(Audience.Wards).WithMetadata(new LargeBody(), new SpreadsheetBody(Example))
            .ProducesProblem(StatusCodes.Status409Conflict);

    /// <summary>Submit a list of tasks</summary>
    /// <remarks>The body is a CSV or xlsx file. One fault refuses the whole list, and sending it again creates nothing twice.</remarks>
    /// <param name="dryRun">Check and count, but create nothing.</param>
    /// <param name="timeZone">For times without an offset, such as <c>Europe/Amsterdam</c>.</param>
    /// <param name="dateOrder"><c>dmy</c> or <c>mdy</c>, where the dates do not decide it.</param>
    /// <param name="codePage">For text that is not Unicode; 1252 by default.</param>
    internal static async Task<TaskListResult> SubmitTaskList(
        bool? dryRun, string? timeZone, string? dateOrder, string? codePage,
        HttpContext context, FleetStore store, LimitSettings limits)
    {
        var options = ReadOptions(timeZone, dateOrder, codePage) with { Ward = CurrentCaller.Value?.OwnWard };
        var rows = TaskList.Read(await limits.ReadBodyAsync(context), store.State.RequireGraph(), options);
        return await store.WriteAsync(
            fleet =>
            {
                var fresh = NewTasks(fleet, rows);
                if (fresh.Count > 0)
                {
                    limits.CheckOpenTasks(fleet.State, fresh.Count);
                }

                if (dryRun is not true)
                {
                    fresh.ForEach(fleet.Execute);
                }

                return new TaskListResult(dryRun is true, fresh.Count, rows.Count - fresh.Count);
            },
            [.. rows.Select(row => row.Id)]);
    }

    private static TaskListOptions ReadOptions(string? timeZone, string? dateOrder, string? codePage)
    {
        try
        {
            return TaskListOptions.Parse(OptionNames.Query, timeZone, dateOrder, codePage);
        }
        catch (InvalidInputException malformed)
        {
            throw new RefusalException(StatusCodes.Status400BadRequest, malformed.Faults);
        }
    }

    /// <summary>The orders of the rows that have not been sent before. A fault in any row refuses the whole list.</summary>
    private static List<SubmitTask> NewTasks(FleetTransaction fleet, IReadOnlyList<ListedTask> rows)
    {
        List<SubmitTask> fresh = [];
        List<InputFault> faults = [];
        foreach (var row in rows)
        {
            var order = OrderOf(row);
            List<InputFault> rowFaults = [];
            if (fleet.FindTask(row.Id) is not { } existing)
            {
                rowFaults = order.FaultsOn(fleet.State.RequireGraph());
                fresh.Add(order);
            }
            else if (order.ClashWith(existing, fleet.Caller) is { } clash)
            {
                rowFaults = [clash];
            }

            faults.AddRange(rowFaults.Select(fault => fault with { Field = $"row {row.Row}, {fault.Field}" }));
        }

        InvalidInputException.ThrowIfAny(faults);
        return fresh;
    }

    private static SubmitTask OrderOf(ListedTask row) => new(row.Id, row.Pickup, row.Dropoff)
    {
        Load = row.Load,
        Priority = row.Priority,
        ReadyAt = row.ReadyAt ?? row.RequestedAt,
        Deadline = row.Deadline,
        LoadSeconds = row.LoadSeconds,
        UnloadSeconds = row.UnloadSeconds,
    };
}
