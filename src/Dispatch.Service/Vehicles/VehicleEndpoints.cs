using Dispatch.Fleet.Commands.Vehicles;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Http;
using Dispatch.Service.Limiting;
using Dispatch.Service.Requests;
using Dispatch.Service.Storage;
using Dispatch.Service.Vehicles.Settings;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Service.Vehicles;

/// <summary>The routes by which staff enrol, inspect and remove VDA 5050 vehicles.</summary>
internal static class VehicleEndpoints
{
    public static void MapVehicles(this IEndpointRouteBuilder api)
    {
        api.MapGet("/vehicles", ListVehicles).Allow(Role.Staff, Role.Viewer).WithTags(Audience.Staff);
        var vehicle = api.MapGroup("/vehicles/{id}").About(PathIdKind.Vehicle).WithTags(Audience.Staff);
        vehicle.MapPut("", PutVehicle).Allow(Role.Staff).ProducesProblem(StatusCodes.Status409Conflict);
        vehicle.MapGet("", GetVehicle).Allow(Role.Staff, Role.Viewer);
        vehicle.MapDelete("", RemoveVehicle).Allow(Role.Staff).ProducesProblem(StatusCodes.Status409Conflict);
    }

    /// <summary>List VDA 5050 vehicles</summary>
    internal static Page<VehicleView> ListVehicles([AsParameters] Paging paging, FleetStore store, VehicleSettings settings)
    {
        var state = store.State;
        var enrolled = state.Vehicles.Values.Where(vehicle => !vehicle.Retired);
        var page = paging.ById(enrolled, vehicle => vehicle.Id);
        return page.Select(vehicle => VehicleView.Of(vehicle, state, settings));
    }

    /// <summary>Read a VDA 5050 vehicle</summary>
    internal static VehicleView GetVehicle(string id, FleetStore store, VehicleSettings settings)
    {
        var state = store.State;
        return VehicleView.Of(state.RequireVehicle(id), state, settings);
    }

    /// <summary>Enrol or update a VDA 5050 vehicle</summary>
    /// <remarks>It becomes the robot with this id once it has reported where it is. Vehicles that are not enrolled are ignored.</remarks>
    internal static Task<VehicleView> PutVehicle(
        string id, Body<VehicleRequest> body, FleetStore store, LimitSettings limits, VehicleSettings settings) =>
        store.WriteAsync(fleet =>
        {
            limits.CheckRoomForRobot(fleet.State, id);
            fleet.Execute(body.Value.ToCommand(id));
            return VehicleView.Of(fleet.State.Vehicles[id], fleet.State, settings);
        });

    /// <summary>Remove a VDA 5050 vehicle from the fleet</summary>
    /// <remarks>
    /// It still carries out the base of its order, so take it out of service first. It is refused while it has, or may have, a load.
    /// </remarks>
    internal static async Task<NoContent> RemoveVehicle(string id, FleetStore store)
    {
        await store.ExecuteAsync(new RemoveVehicle(id));
        return TypedResults.NoContent();
    }
}
