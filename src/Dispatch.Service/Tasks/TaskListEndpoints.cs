using Dispatch.Formats.TaskLists;
using Dispatch.Planning;
using Dispatch.Service.Access;
using Dispatch.Service.Hosting;
using Dispatch.Service.Http;
using Dispatch.Service.Limiting;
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
        HttpContext context, FleetStore store, DispatchSettings settings, LimitSettings limits)
    {
        var options = ReadOptions(timeZone, dateOrder, codePage) with { Ward = Caller.Current.OwnWard() };
        var rows = TaskList.Read(await limits.ReadBodyAsync(context), store.State.RequireGraph(), options);
        return await store.WriteAsync(
            change =>
            {
                var fresh = NewTasks(change, rows);
                if (fresh.Count > 0)
                {
                    limits.CheckOpenTasks(change.State, fresh.Count);
                }

                if (dryRun is not true)
                {
                    fresh.ForEach(request => change.SubmitTask(request, settings));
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

    private static List<TaskRequest> NewTasks(Change change, IReadOnlyList<ListedTask> rows)
    {
        List<TaskRequest> fresh = [];
        List<InputFault> faults = [];
        foreach (var row in rows)
        {
            var request = new TaskRequest(
                row.Pickup, row.Dropoff, row.Id, row.Load, row.Priority,
                row.ReadyAt ?? row.RequestedAt, row.Deadline, row.LoadSeconds, row.UnloadSeconds);
            var existing = change.FindTask(row.Id);
            var found = existing is null ? TaskSubmission.Check(request, change.State.RequireGraph())
                : change.Clash(existing, request) is { } cause ? [new("id", cause)]
                : [];
            faults.AddRange(found.Select(fault => fault with { Field = $"row {row.Row}, {fault.Field}" }));
            if (existing is null)
            {
                fresh.Add(request);
            }
        }

        InvalidInputException.ThrowIfAny(faults);
        return fresh;
    }
}
