using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Callers;
using Dispatch.Service.Http;
using Dispatch.Service.Requests;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Tasks;

internal static class HistoryEndpoints
{
    public static void MapTaskHistory(this IEndpointRouteBuilder api) =>
        api.MapGet("/tasks/{id}/history", GetTaskHistory).About(Subject.Task).WithTags(Audience.Wards)
            .Allow(Role.Staff, Role.Viewer, Role.Ward);

    /// <summary>Read a task's history, oldest first</summary>
    /// <remarks>Who had it, where and when.</remarks>
    internal static async Task<Page<HistoryEntry>> GetTaskHistory(string id, [AsParameters] Paging paging, Database database)
    {
        await using var db = database.Open();
        var task = await db.Tasks.WhereGiven(id, row => row.Id == id).SingleOrDefaultAsync();
        if (task is null || (CurrentCaller.Value is { Role: Role.Ward } ward && (task.Ward is null || task.Ward != ward.Subject)))
        {
            throw TaskQueries.NoSuchTask(id);
        }

        // An id can be used again once its first task has been deleted as too old.
        var events = await paging.ByNumberAsync(db.Events.Where(row => row.Task == id && row.Number > task.Number));
        return events.Select(row => new HistoryEntry(row.At, row.Type, row.Robot, row.Node, row.Detail, row.Actor));
    }
}

/// <param name="Type">What happened, such as <c>task.loaded</c>.</param>
/// <param name="Robot">The robot that got the task, had it or lost it.</param>
/// <param name="Node">Where that robot was, or where the load was put.</param>
/// <param name="Actor">Whose request it was; null for the service's own doing.</param>
internal sealed record HistoryEntry(DateTimeOffset At, string Type, string? Robot, string? Node, string? Detail, string? Actor);
