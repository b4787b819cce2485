using Dispatch.Fleet.Changes;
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

/// <summary>The route that gives the events of one task.</summary>
internal static class HistoryEndpoints
{
    public static void MapTaskHistory(this IEndpointRouteBuilder api) => api.MapGet("/tasks/{id}/history", GetTaskHistory)
        .About(PathIdKind.Task)
        .Allow(Role.Staff, Role.Viewer, Role.Ward)
        .WithTags(Audience.Wards);

    /// <summary>Read a task's history, oldest first</summary>
    /// <remarks>Who had it, where and when.</remarks>
    internal static async Task<Page<HistoryEntry>> GetTaskHistory(string id, [AsParameters] Paging paging, Database database)
    {
        await using var db = database.Open();
        var task = await db.Tasks.WhereGiven(id, row => row.Id == id).SingleOrDefaultAsync();
        if (task is null || !MayReadHistory(CurrentCaller.Value, task))
        {
            throw TaskQueries.NoSuchTask(id);
        }

        // An id can be used again once its first task has been deleted as too old, so events from before this task are left out.
        var events = db.Events.Where(row => row.Task == id && row.Number > task.Number);
        var page = await paging.ByNumberAsync(events);
        return page.Select(row => new HistoryEntry(row.At, row.Type, row.Robot, row.Node, row.Detail, row.Actor));
    }

    private static bool MayReadHistory(Caller? caller, TaskRow task)
    {
        if (caller?.Role != Role.Ward)
        {
            return true;
        }

        return task.Ward is not null && task.Ward == caller.Subject;
    }
}
