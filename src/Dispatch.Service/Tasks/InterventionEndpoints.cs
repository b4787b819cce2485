using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Rows;
using Dispatch.Formats;
using Dispatch.Service.Http;
using Dispatch.Service.Requests;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Service.Tasks;

internal static class InterventionEndpoints
{
    public static void MapInterventions(this IEndpointRouteBuilder api)
    {
        var task = api.MapGroup("/tasks/{id}").About(Subject.Task).WithTags(Audience.Staff).ProducesProblem(StatusCodes.Status409Conflict);
        task.MapPost("/relocate", RelocateLoad).Allow(Role.Staff);
        task.MapPost("/delivered-by-hand", DeliverByHand).Allow(Role.Staff);
        task.MapPost("/reassign", ReassignTask).Allow(Role.Staff);
    }

    /// <summary>Say where a load now is</summary>
    /// <remarks>
    /// For a load that has been taken off its robot. It is fetched from there. If that is where it was going, the task is over.
    /// </remarks>
    internal static async Task<TaskView> RelocateLoad(string id, Body<Relocation> body, FleetStore store) =>
        TaskView.After(await store.ExecuteAsync(new RelocateLoad(id, body.Value.Node, body.Value.Robot)), id);

    /// <summary>Say that a load was delivered by hand</summary>
    internal static async Task<TaskView> DeliverByHand(string id, FleetStore store) =>
        TaskView.After(await store.ExecuteAsync(new DeliverByHand(id)), id);

    /// <summary>Pin a task to a robot, or unpin it</summary>
    /// <remarks>A pinned task waits for its robot, even while that one is offline or out of service.</remarks>
    internal static async Task<TaskView> ReassignTask(string id, Body<Reassignment> body, FleetStore store) =>
        TaskView.After(await store.ExecuteAsync(new ReassignTask(id, body.Value.Robot)), id);
}

/// <param name="Node">Where the load now is.</param>
/// <param name="Robot">The robot that it came off. Needed only to put it where it was put before.</param>
internal sealed record Relocation(string Node, string? Robot = null) : IRequest<Relocation>
{
    public static string Example => """{ "node": "f1-c4" }""";

    public static Relocation Read(JsonFields fields) => new(fields.Text("node"), fields.OptionalText("robot"));
}

/// <param name="Robot">The only robot that may fetch it; null to leave the choice to the planner again.</param>
internal sealed record Reassignment(string? Robot = null) : IRequest<Reassignment>
{
    public static string Example => """{ "robot": "robot-1" }""";

    public static Reassignment Read(JsonFields fields) => new(fields.OptionalText("robot"));
}
