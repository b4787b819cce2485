using Dispatch.Fleet;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Access;
using Dispatch.Service.Callers;
using Dispatch.Service.Http;
using Dispatch.Service.Limiting;
using Dispatch.Service.Requests;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Service.Tasks;

/// <summary>The routes of a task's ordinary life: wards submit, read and cancel it, and robots confirm its pickup and dropoff.</summary>
internal static class TaskEndpoints
{
    public static void MapTasks(this IEndpointRouteBuilder api)
    {
        api.MapPost("/tasks", SubmitTask)
            .Allow(Role.Staff, Role.Ward)
            .WithTags(Audience.Wards)
            .ProducesProblem(StatusCodes.Status409Conflict);
        api.MapGet("/tasks", ListTasks)
            .Allow(Role.Staff, Role.Viewer, Role.Ward)
            .WithTags(Audience.Wards);

        var task = api.MapGroup("/tasks/{id}").About(PathIdKind.Task);
        task.MapGet("", GetTask)
            .Allow(Role.Staff, Role.Viewer, Role.Ward)
            .WithTags(Audience.Wards);
        task.MapPost("/cancel", CancelTask)
            .Allow(Role.Staff, Role.Ward)
            .WithTags(Audience.Wards)
            .ProducesProblem(StatusCodes.Status409Conflict);
        task.MapPost("/pickup", ConfirmPickup)
            .Allow(Role.Staff, Role.Robot)
            .WithTags(Audience.Robots)
            .ProducesProblem(StatusCodes.Status409Conflict);
        task.MapPost("/dropoff", ConfirmDropoff)
            .Allow(Role.Staff, Role.Robot)
            .WithTags(Audience.Robots)
            .ProducesProblem(StatusCodes.Status409Conflict);
    }

    /// <summary>Submit a task</summary>
    /// <remarks>Sending the same id and content again gives 200 and creates nothing. The same id with other content gives 409.</remarks>
    internal static async Task<Results<Created<TaskView>, Ok<TaskView>>> SubmitTask(
        Body<TaskRequest> body, FleetStore store, LimitSettings limits, TimeProvider clock)
    {
        var request = body.Value;
        var id = request.Id ?? Guid.CreateVersion7(clock.GetUtcNow()).ToString();

        // Only an id that the caller chose can be that of a finished task, which the store would have to load.
        string[] idsToLoad = request.Id is null ? [] : [id];
        Fleet.Commands.Tasks.SubmitTask.Prepare(store.State);
        var (view, isNew) = await store.WriteAsync(Submit, idsToLoad);
        if (!isNew)
        {
            return TypedResults.Ok(view);
        }

        return TypedResults.Created($"{Api.Prefix}/tasks/{Uri.EscapeDataString(view.Id)}", view);

        (TaskView View, bool IsNew) Submit(FleetTransaction fleet)
        {
            var isNew = fleet.FindTask(id) is null;
            fleet.Execute(request.ToCommand(id));
            if (isNew)
            {
                limits.CheckOpenTasks(fleet.State);
            }

            var task = fleet.FindTask(id)!;
            return (TaskView.Of(task, fleet.State, fleet.Now), isNew);
        }
    }

    /// <summary>List tasks, oldest first</summary>
    internal static async Task<Page<TaskView>> ListTasks(
        [AsParameters] TaskFilter filter, [AsParameters] Paging paging, Database database, FleetStore store, TimeProvider clock)
    {
        await using var db = database.Open();
        var ward = CurrentCaller.Value?.OwnWard;
        var visibleTasks = db.Tasks.WhereGiven(ward, task => task.Ward == ward);
        var page = await paging.ByNumberAsync(filter.Apply(visibleTasks));
        return page.Select(task => TaskView.Of(task, store.State, clock.GetUtcNow()));
    }

    /// <summary>Read a task</summary>
    internal static async Task<TaskView> GetTask(string id, Database database, FleetStore store, TimeProvider clock)
    {
        var state = store.State;
        var task = state.FindOpenTask(id) ?? await database.FindTaskAsync(id);
        if (task is null)
        {
            throw TaskQueries.NoSuchTask(id);
        }

        return TaskView.Of(task, state, clock.GetUtcNow());
    }

    /// <summary>Cancel a task</summary>
    /// <remarks>
    /// A load on board is brought back to its pickup first; until then the task is <c>returning</c>. Repeating it is harmless.
    /// </remarks>
    internal static async Task<TaskView> CancelTask(string id, FleetStore store)
    {
        var change = await store.ExecuteAsync(new CancelTask(id));
        return TaskView.After(change, id);
    }

    /// <summary>Confirm a pickup</summary>
    /// <remarks>The first robot to confirm has the load, whatever was planned; another gets 409. Repeating it is harmless.</remarks>
    internal static async Task<TaskView> ConfirmPickup(string id, Body<HandoverReport> body, FleetStore store)
    {
        CurrentCaller.Value.RequireMayActAsRobot("robot", body.Value.Robot);
        var change = await store.ExecuteAsync(new ConfirmPickup(id, body.Value.Robot));
        return TaskView.After(change, id);
    }

    /// <summary>Confirm a dropoff</summary>
    /// <remarks>Repeating it is harmless.</remarks>
    internal static async Task<TaskView> ConfirmDropoff(string id, Body<HandoverReport> body, FleetStore store)
    {
        CurrentCaller.Value.RequireMayActAsRobot("robot", body.Value.Robot);
        var change = await store.ExecuteAsync(new ConfirmDropoff(id, body.Value.Robot));
        return TaskView.After(change, id);
    }
}
