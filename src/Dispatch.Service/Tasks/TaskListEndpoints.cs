using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Formats.TaskLists;
using Dispatch.Service.Callers;
using Dispatch.Service.Http;
using Dispatch.Service.Limiting;
using Dispatch.Service.Requests;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Service.Tasks;

/// <summary>The route that makes tasks from the rows of a spreadsheet.</summary>
internal static class TaskListEndpoints
{
    private const int MaxExistingRowsNamed = 1000;
    private const string Example = "pickup,dropoff,priority\npharmacy,ward-1n5,urgent\npharmacy,ward-2n5,routine\n";

    public static void MapTaskLists(this IEndpointRouteBuilder api) => api.MapPost("/task-lists", SubmitTaskList)
        .Allow(Role.Staff, Role.Ward)
        .WithTags(Audience.Wards)
        .WithMetadata(new LargeBody(), new SpreadsheetBody(Example))
        .ProducesProblem(StatusCodes.Status409Conflict);

    /// <summary>Submit a list of tasks</summary>
    /// <remarks>The body is a CSV or xlsx file. One fault refuses the whole list, and sending it again creates nothing twice.</remarks>
    /// <param name="dryRun">Check and count, but create nothing.</param>
    internal static async Task<TaskListResult> SubmitTaskList(
        bool? dryRun, [AsParameters] TaskListQuery query, HttpContext context, FleetStore store, LimitSettings limits, TimeProvider clock)
    {
        var queryWarnings = TaskListParameters.Check(context.Request.Query);
        var options = query.ReadOptions() with
        {
            Ward = CurrentCaller.Value?.OwnWard,
            Now = clock.GetUtcNow(),
            LargestCapacity = store.State.Robots.Values.Max(robot => (int?)robot.Capacity),
            OpenTaskIds = store.State.OpenTasks.Keys,
        };
        var file = limits.BodyOf(context);
        var list = TaskList.ReadWithNotes(file, store.State.RequireGraph(), options);
        var isDryRun = dryRun == true;
        var earlierTasks = await ResendWarnings.FindEarlierTasksAsync(list, store);
        var created = await new TaskListSubmission(store, limits).SubmitAsync(list.Tasks, isDryRun);

        var newRows = created.Select(task => task.Row).ToHashSet();
        var existing = list.Tasks.Where(task => !newRows.Contains(task.Row)).ToList();
        var existingRows = existing.Take(MaxExistingRowsNamed).Select(task => new ExistingRow(task.Row, task.Id)).ToList();
        List<string> warnings =
        [
            .. queryWarnings,
            .. ResendWarnings.OfExistingRows(existing, list),
            .. ResendWarnings.OfNewRows(newRows, earlierTasks),
            .. list.Warnings,
        ];
        return new TaskListResult(isDryRun, created.Count, existing.Count, existingRows, list.ReadAs, list.LeftOut, warnings);
    }
}
