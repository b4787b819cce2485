using Dispatch.Service.Access;
using Dispatch.Service.Hosting;
using Dispatch.Service.Http;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Service.Robots;

internal static class DutyEndpoints
{
    public static void MapRobotDuty(this IEndpointRouteBuilder api)
    {
        var robot = api.MapGroup("/robots/{id}").About(Subject.Robot).WithTags(Audience.Staff);
        robot.MapPost("/out-of-service", TakeOutOfService).Allow(Role.Staff);
        robot.MapPost("/back-in-service", PutBackInService).Allow(Role.Staff);
    }

    /// <summary>Take a robot out of service</summary>
    /// <remarks>
    /// It stands still, also after a reboot, and its pickups go to others. What it carries stays on board until it is relocated.
    /// </remarks>
    internal static Task<RobotView> TakeOutOfService(string id, FleetStore store, DispatchSettings settings) =>
        store.WriteAsync(change => RobotView.Of(change.TakeOutOfService(id), change.State, settings));

    /// <summary>Put a robot back in service</summary>
    /// <remarks>This also ends a stall. The rates of a battery that was out of service are learnt afresh.</remarks>
    internal static Task<RobotView> PutBackInService(string id, FleetStore store, DispatchSettings settings) =>
        store.WriteAsync(change => RobotView.Of(change.PutBackInService(id), change.State, settings));
}
