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

/// <summary>The route that makes tasks from the rows of a spreadsheet.</summary>
internal static class TaskListEndpoints
{
    private const string Example = "pickup,dropoff,priority\npharmacy,ward-1n5,urgent\npharmacy,ward-2n5,routine\n";

    public static void MapTaskLists(this IEndpointRouteBuilder api) => api.MapPost("/task-lists", SubmitTaskList)
        .Allow(Role.Staff, Role.Ward)
        .WithTags(Audience.Wards)
        .WithMetadata(new LargeBody(), new SpreadsheetBody(Example))
        .ProducesProblem(StatusCodes.Status409Conflict);

    /// <summary>Submit a list of tasks</summary>
    /// <remarks>The body is a CSV or xlsx file. One fault refuses the whole list, and sending it again creates nothing twice.</remarks>
    /// <param name="dryRun">Check and count, but create nothing.</param>
    /// <param name="timeZone">For times without an offset, such as <c>Europe/Amsterdam</c>.</param>
    /// <param name="dateOrder"><c>dmy</c> or <c>mdy</c>, where the dates do not decide it.</param>
    /// <param name="codePage">For text that is not Unicode; 1252 by default.</param>
    internal static async Task<TaskListResult> SubmitTaskList(
        bool? dryRun, string? timeZone, string? dateOrder, string? codePage, HttpContext context, FleetStore store, LimitSettings limits)
    {
        var options = ReadOptions(timeZone, dateOrder, codePage) with { Ward = CurrentCaller.Value?.OwnWard };
        var file = await limits.ReadBodyAsync(context);
        var rows = TaskList.Read(file, store.State.RequireGraph(), options);
        var isDryRun = dryRun == true;
        var created = await new TaskListSubmission(store, limits).SubmitAsync(rows, isDryRun);
        return new TaskListResult(isDryRun, created, Existing: rows.Count - created);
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
}
