using Dispatch.Service.Access;
using Dispatch.Service.Hosting;
using Dispatch.Service.Http;
using Dispatch.Service.Limiting;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Tasks;

internal static class TaskEndpoints
{
    public static void MapTasks(this IEndpointRouteBuilder api)
    {
        api.MapPost("/tasks", SubmitTask).Allow(Role.Staff, Role.Ward)
            .WithTags(Audience.Wards).ProducesProblem(StatusCodes.Status409Conflict);
        api.MapGet("/tasks", ListTasks).Allow(Role.Staff, Role.Viewer, Role.Ward).WithTags(Audience.Wards);
        var task = api.MapGroup("/tasks/{id}").About(Subject.Task);
        task.MapGet("", GetTask).Allow(Role.Staff, Role.Viewer, Role.Ward).WithTags(Audience.Wards);
        task.MapPost("/cancel", CancelTask).Allow(Role.Staff, Role.Ward)
            .WithTags(Audience.Wards).ProducesProblem(StatusCodes.Status409Conflict);
        task.MapPost("/pickup", ConfirmPickup).Allow(Role.Staff, Role.Robot)
            .WithTags(Audience.Robots).ProducesProblem(StatusCodes.Status409Conflict);
        task.MapPost("/dropoff", ConfirmDropoff).Allow(Role.Staff, Role.Robot)
            .WithTags(Audience.Robots).ProducesProblem(StatusCodes.Status409Conflict);
    }

    /// <summary>Submit a task</summary>
    /// <remarks>Sending the same id and content again gives 200 and creates nothing. The same id with other content gives 409.</remarks>
    internal static async Task<Results<Created<TaskView>, Ok<TaskView>>> SubmitTask(
        Body<TaskRequest> body, FleetStore store, DispatchSettings settings, LimitSettings limits)
    {
        var (view, isNew) = await store.WriteAsync(
            change =>
            {
                var (task, isNew) = change.SubmitTask(body.Value, settings);
                if (isNew)
                {
                    limits.CheckOpenTasks(change.State);
                }

                return (TaskView.Of(task, change.State, change.Now), isNew);
            },
            body.Value.Id is { } id ? [id] : []);
        return isNew ? TypedResults.Created($"{Api.Prefix}/tasks/{Uri.EscapeDataString(view.Id)}", view) : TypedResults.Ok(view);
    }

    /// <summary>List tasks, oldest first</summary>
    internal static async Task<Page<TaskView>> ListTasks(
        [AsParameters] TaskFilter filter, [AsParameters] Paging paging, Database database, FleetStore store, TimeProvider clock)
    {
        await using var db = database.Open();
        var ward = Caller.Current.OwnWard();
        var page = await paging.ByNumberAsync(filter.Apply(db.Tasks.WhereGiven(ward, task => task.Ward == ward)));
        return page.Select(task => TaskView.Of(task, store.State, clock.GetUtcNow()));
    }

    /// <summary>Read a task</summary>
    internal static async Task<TaskView> GetTask(string id, Database database, FleetStore store, TimeProvider clock)
    {
        var state = store.State;
        if (!state.OpenTasks.TryGetValue(id, out var task))
        {
            await using var db = database.Open();
            task = await db.Tasks.SingleOrDefaultAsync(row => row.Id == id) ?? throw TaskChanges.NoSuchTask(id);
        }

        return TaskView.Of(task, state, clock.GetUtcNow());
    }

    /// <summary>Cancel a task</summary>
    /// <remarks>
    /// A load on board is brought back to its pickup first; until then the task is <c>returning</c>. Repeating it is harmless.
    /// </remarks>
    internal static Task<TaskView> CancelTask(string id, FleetStore store) => store.ChangeTaskAsync(id, change => change.CancelTask(id));

    /// <summary>Confirm a pickup</summary>
    /// <remarks>The first robot to confirm has the load, whatever was planned; another gets 409. Repeating it is harmless.</remarks>
    internal static Task<TaskView> ConfirmPickup(string id, Body<HandoverReport> body, FleetStore store) =>
        store.ChangeTaskAsync(id, change => change.ConfirmPickup(id, body.Value.RobotFor(change.Caller)));

    /// <summary>Confirm a dropoff</summary>
    /// <remarks>Repeating it is harmless.</remarks>
    internal static Task<TaskView> ConfirmDropoff(string id, Body<HandoverReport> body, FleetStore store) =>
        store.ChangeTaskAsync(id, change => change.ConfirmDropoff(id, body.Value.RobotFor(change.Caller)));

    private static string RobotFor(this HandoverReport report, Caller? caller)
    {
        caller.RequireActsAs("robot", report.Robot);
        return report.Robot;
    }

    private static Task<TaskView> ChangeTaskAsync(this FleetStore store, string id, Func<Change, TaskRow> work) =>
        store.WriteAsync(change => TaskView.Of(work(change), change.State, change.Now), id);
}
