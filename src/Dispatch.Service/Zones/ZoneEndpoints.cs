using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Sites;
using Dispatch.Service.Access;
using Dispatch.Service.Callers;
using Dispatch.Service.Http;
using Dispatch.Service.Requests;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Service.Zones;

/// <summary>The routes for reporting blockages, and for reading what is known of each zone.</summary>
internal static class ZoneEndpoints
{
    public static void MapZones(this IEndpointRouteBuilder api)
    {
        api.MapPost("/observations", Observe)
            .Allow(Role.Staff, Role.Robot, Role.Sensor)
            .WithTags(Audience.Sensors)
            .ProducesProblem(StatusCodes.Status409Conflict);
        api.MapGet("/observations", ListObservations)
            .Allow(Role.Staff, Role.Viewer)
            .WithTags(Audience.Sensors);
        api.MapGet("/zones", ListZones)
            .Allow(Role.Staff, Role.Viewer, Role.Robot)
            .WithTags(Audience.Sensors);
        api.MapGet("/zones/{id}", GetZone)
            .About(PathIdKind.Zone)
            .Allow(Role.Staff, Role.Viewer, Role.Robot)
            .WithTags(Audience.Sensors);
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
        var rows = db.Observations
            .WhereGiven(zone, row => row.Zone == zone)
            .WhereGiven(robot, row => row.Robot == robot);
        var page = await paging.ByNumberAsync(rows);
        return page.Select(ObservationView.Of);
    }

    /// <summary>List zones</summary>
    /// <param name="blocked">Only those that are closed or were blocked when last seen, or only the others.</param>
    internal static Page<ZoneView> ListZones(
        bool? blocked, [AsParameters] Paging paging, FleetStore store, FleetSettings settings, TimeProvider clock)
    {
        var state = store.State;
        var now = clock.GetUtcNow();
        IEnumerable<Zone> zones = state.Graph?.Site.Zones ?? [];
        if (blocked is not null)
        {
            zones = zones.Where(zone => IsBlockedOrClosed(state.ZoneRowOf(zone.Id), now) == blocked);
        }

        // These two sum over every zone, so they are worked out once for the whole page.
        var pooledEvidence = state.SiteEvidenceSize();
        var shapes = state.SiteShapes();
        var page = paging.ById(zones, zone => zone.Id);
        return page.Select(zone => ZoneView.Of(zone, state, pooledEvidence, shapes, settings, now));
    }

    /// <summary>Read a zone, with its weekly pattern</summary>
    internal static ZoneView GetZone(string id, FleetStore store, FleetSettings settings, TimeProvider clock)
    {
        var state = store.State;
        var zoneId = RouteIds.Resolve(id, state.Graph?.ZoneIndex);
        var zone = state.RequireZone(zoneId);
        var row = state.ZoneRowOf(zone.Id);
        var view = ZoneView.Of(zone, state, state.SiteEvidenceSize(), state.SiteShapes(), settings, clock.GetUtcNow());
        return view with { Pattern = PatternView.Of(state.PatternOf(row), ZoneQueries.RatesOf(zone, row), state.RequireGraph().TimeZone) };
    }

    private static bool IsBlockedOrClosed(ZoneRow row, DateTimeOffset now) => row.Blocked || row.IsClosedAt(now);
}
