using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Access;
using Dispatch.Service.Callers;
using Dispatch.Service.Http;
using Dispatch.Service.Requests;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Service.Zones;

internal static class ZoneEndpoints
{
    public static void MapZones(this IEndpointRouteBuilder api)
    {
        api.MapPost("/observations", Observe).Allow(Role.Staff, Role.Robot, Role.Sensor).WithTags(Audience.Sensors);
        api.MapGet("/observations", ListObservations).Allow(Role.Staff, Role.Viewer).WithTags(Audience.Sensors);
        api.MapGet("/zones", ListZones).Allow(Role.Staff, Role.Viewer, Role.Robot).WithTags(Audience.Sensors);
        api.MapGet("/zones/{id}", GetZone).Allow(Role.Staff, Role.Viewer, Role.Robot).About(Subject.Zone).WithTags(Audience.Sensors);
    }

    /// <summary>Report a zone or an edge as blocked or free</summary>
    /// <remarks>
    /// Robots, door sensors, lift controllers and staff may all report. An older observation never overrides a newer one.
    /// </remarks>
    internal static async Task<ObservationView> Observe(Body<ObservationRequest> body, FleetStore store)
    {
        CurrentCaller.Value.RequireMayActAsRobot("robot", body.Value.Robot);
        var change = await store.ExecuteAsync(body.Value.ToCommand());
        return ObservationView.Of(change.Rows<ObservationRow>().Single());
    }

    /// <summary>List observations, in the order received</summary>
    /// <param name="zone">Only those of this zone.</param>
    /// <param name="robot">Only those by this robot.</param>
    internal static async Task<Page<ObservationView>> ListObservations(
        string? zone, string? robot, [AsParameters] Paging paging, Database database)
    {
        await using var db = database.Open();
        var rows = db.Observations.WhereGiven(zone, row => row.Zone == zone).WhereGiven(robot, row => row.Robot == robot);
        return (await paging.ByNumberAsync(rows)).Select(ObservationView.Of);
    }

    /// <summary>List zones</summary>
    /// <param name="blocked">Only those that are closed or were blocked when last seen, or only the others.</param>
    internal static Page<ZoneView> ListZones(bool? blocked, [AsParameters] Paging paging, FleetStore store, TimeProvider clock)
    {
        var state = store.State;
        var zones = (state.Graph?.Site.Zones ?? []).Where(zone => blocked is null || blocked == IsBlocked(state.ZoneRowOf(zone.Id)));
        var (pooled, shapes) = (state.SiteEvidenceSize(), state.SiteShapes());
        return paging.ById(zones, zone => zone.Id).Select(zone => ZoneView.Of(zone, state, pooled, shapes, clock.GetUtcNow()));

        bool IsBlocked(ZoneRow row) => row.Blocked || row.IsClosedAt(clock.GetUtcNow());
    }

    /// <summary>Read a zone</summary>
    internal static ZoneView GetZone(string id, FleetStore store, TimeProvider clock)
    {
        var state = store.State;
        return ZoneView.Of(state.RequireZone(RouteIds.Resolve(id, state.Graph?.ZoneIndex)), state, state.SiteEvidenceSize(), state.SiteShapes(), clock.GetUtcNow());
    }
}
