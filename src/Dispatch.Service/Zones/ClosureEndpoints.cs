using Dispatch.Fleet;
using Dispatch.Fleet.Commands.Zones;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Http;
using Dispatch.Service.Requests;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Service.Zones;

/// <summary>The routes by which staff close zones and edges for a while, and reopen them.</summary>
internal static class ClosureEndpoints
{
    private static readonly PathIdKind Edge = new("Edge", "f1-c4~f1-c5");

    public static void MapClosures(this IEndpointRouteBuilder api)
    {
        api.MapGet("/closures", ListClosures).WithTags(Audience.Staff).Allow(Role.Staff, Role.Viewer);

        var zone = api.MapGroup("/zones/{id}").About(PathIdKind.Zone).WithTags(Audience.Staff);
        zone.MapPost("/close", CloseZone).Allow(Role.Staff);
        zone.MapPost("/reopen", ReopenZone).Allow(Role.Staff);

        var edge = api.MapGroup("/edges/{id}").About(Edge).WithTags(Audience.Staff).ProducesProblem(StatusCodes.Status409Conflict);
        edge.MapPost("/close", CloseEdge).Allow(Role.Staff);
        edge.MapPost("/reopen", ReopenEdge).Allow(Role.Staff);
    }

    /// <summary>List the zones and edges that are closed</summary>
    internal static Page<ClosureView> ListClosures([AsParameters] Paging paging, FleetStore store, TimeProvider clock)
    {
        var now = clock.GetUtcNow();
        var closed = store.State.Zones.Values.Where(row => row.IsClosedAt(now));
        return paging.ById(closed, row => row.Id).Select(ClosureView.Of);
    }

    /// <summary>Close a zone until a time</summary>
    /// <remarks>No route enters it, whatever is observed, and plans count on its reopening. Closing it again changes the time.</remarks>
    internal static Task<ClosureView> CloseZone(string id, Body<ClosureRequest> body, FleetStore store) =>
        store.WriteAsync(fleet => Close(fleet, ZoneNamed(id, fleet.State), body.Value));

    /// <summary>Reopen a zone early</summary>
    internal static Task<ClosureView> ReopenZone(string id, FleetStore store) =>
        store.WriteAsync(fleet => Reopen(fleet, ZoneNamed(id, fleet.State)));

    /// <summary>Close one edge until a time</summary>
    /// <remarks>The rest of any zone that it is in stays open.</remarks>
    internal static Task<ClosureView> CloseEdge(string id, Body<ClosureRequest> body, FleetStore store) =>
        store.WriteAsync(fleet => Close(fleet, EdgeNamed(id, fleet.State), body.Value));

    /// <summary>Reopen an edge early</summary>
    /// <remarks>It stays shut while a zone that it is in is closed.</remarks>
    internal static Task<ClosureView> ReopenEdge(string id, FleetStore store) =>
        store.WriteAsync(fleet => Reopen(fleet, EdgeNamed(id, fleet.State)));

    private static ClosurePlace ZoneNamed(string id, FleetState state) => ClosurePlace.Zone(RouteIds.Resolve(id, state.Graph?.ZoneIndex));

    private static ClosurePlace EdgeNamed(string id, FleetState state) => ClosurePlace.Edge(RouteIds.Resolve(id, state.Graph?.EdgeIndex));

    private static ClosureView Close(FleetTransaction fleet, ClosurePlace place, ClosureRequest request)
    {
        fleet.Execute(new ClosePlace(place, request.EndsAt(fleet.Now), request.Reason));
        return ClosureView.Of(place.RowIn(fleet.State));
    }

    private static ClosureView Reopen(FleetTransaction fleet, ClosurePlace place)
    {
        fleet.Execute(new ReopenPlace(place));
        return ClosureView.Of(place.RowIn(fleet.State));
    }
}
