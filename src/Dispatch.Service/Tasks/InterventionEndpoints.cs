using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Http;
using Dispatch.Service.Requests;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Service.Tasks;

/// <summary>The routes by which staff step in on a task.</summary>
internal static class InterventionEndpoints
{
    public static void MapInterventions(this IEndpointRouteBuilder api)
    {
        var task = api.MapGroup("/tasks/{id}")
            .About(PathIdKind.Task)
            .WithTags(Audience.Staff)
            .ProducesProblem(StatusCodes.Status409Conflict);
        task.MapPost("/relocate", RelocateLoad).Allow(Role.Staff);
        task.MapPost("/delivered-by-hand", DeliverByHand).Allow(Role.Staff);
        task.MapPost("/reassign", ReassignTask).Allow(Role.Staff);
    }

    /// <summary>Say where a load now is</summary>
    /// <remarks>
    /// For a load that has been taken off its robot. It is fetched from there. If that is where it was going, the task is over.
    /// </remarks>
    internal static async Task<TaskView> RelocateLoad(string id, Body<Relocation> body, FleetStore store)
    {
        var change = await store.ExecuteAsync(new RelocateLoad(id, body.Value.Node, body.Value.Robot));
        return TaskView.After(change, id);
    }

    /// <summary>Say that a load was delivered by hand</summary>
    internal static async Task<TaskView> DeliverByHand(string id, FleetStore store)
    {
        var change = await store.ExecuteAsync(new DeliverByHand(id));
        return TaskView.After(change, id);
    }

    /// <summary>Pin a task to a robot, or unpin it</summary>
    /// <remarks>
    /// A pinned task waits for its robot, even while that one is offline or out of service. If a vehicle was sent for the load and is now
    /// off duty, this also confirms that it did not pick the load up.
    /// </remarks>
    internal static async Task<TaskView> ReassignTask(string id, Body<Reassignment> body, FleetStore store)
    {
        var change = await store.ExecuteAsync(new ReassignTask(id, body.Value.Robot));
        return TaskView.After(change, id);
    }
}
