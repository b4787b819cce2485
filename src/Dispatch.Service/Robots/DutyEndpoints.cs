using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Http;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Service.Robots;

/// <summary>The routes by which staff take a robot out of service and put it back.</summary>
internal static class DutyEndpoints
{
    public static void MapRobotDuty(this IEndpointRouteBuilder api)
    {
        var robot = api.MapGroup("/robots/{id}").About(PathIdKind.Robot).WithTags(Audience.Staff);
        robot.MapPost("/out-of-service", TakeOutOfService).Allow(Role.Staff);
        robot.MapPost("/back-in-service", PutBackInService).Allow(Role.Staff);
    }

    /// <summary>Take a robot out of service</summary>
    /// <remarks>
    /// It stands still, also after a reboot, and its pickups go to others. What it carries stays on board until it is relocated.
    /// </remarks>
    internal static async Task<RobotView> TakeOutOfService(string id, FleetStore store, FleetSettings settings)
    {
        var change = await store.ExecuteAsync(new TakeOutOfService(id));
        return RobotView.Of(change.State.Robots[id], change.State, settings);
    }

    /// <summary>Put a robot back in service</summary>
    /// <remarks>This also ends a stall. The rates of a battery that was out of service are learnt afresh.</remarks>
    internal static async Task<RobotView> PutBackInService(string id, FleetStore store, FleetSettings settings)
    {
        var change = await store.ExecuteAsync(new PutBackInService(id));
        return RobotView.Of(change.State.Robots[id], change.State, settings);
    }
}
