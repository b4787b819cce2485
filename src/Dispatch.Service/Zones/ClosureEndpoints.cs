using Dispatch.Fleet;
using Dispatch.Fleet.Commands.Zones;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Formats;
using Dispatch.Service.Http;
using Dispatch.Service.Requests;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Service.Zones;

internal static class ClosureEndpoints
{
    private static readonly Subject Edge = new("Edge", "f1-c4~f1-c5");

    public static void MapClosures(this IEndpointRouteBuilder api)
    {
        api.MapGet("/closures", ListClosures).WithTags(Audience.Staff).Allow(Role.Staff, Role.Viewer);
        var zone = api.MapGroup("/zones/{id}").About(Subject.Zone).WithTags(Audience.Staff);
        zone.MapPost("/close", CloseZone).Allow(Role.Staff);
        zone.MapPost("/reopen", ReopenZone).Allow(Role.Staff);
        var edge = api.MapGroup("/edges/{id}").About(Edge).WithTags(Audience.Staff).ProducesProblem(StatusCodes.Status409Conflict);
        edge.MapPost("/close", CloseEdge).Allow(Role.Staff);
        edge.MapPost("/reopen", ReopenEdge).Allow(Role.Staff);
    }

    /// <summary>List the zones and edges that are closed</summary>
    internal static Page<ClosureView> ListClosures([AsParameters] Paging paging, FleetStore store, TimeProvider clock) =>
        paging.ById(store.State.Zones.Values.Where(row => row.IsClosedAt(clock.GetUtcNow())), row => row.Id).Select(ClosureView.Of);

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

/// <param name="Until">When it reopens, with an offset. Give this or <c>forSeconds</c>.</param>
/// <param name="ForSeconds">How long from now it stays closed.</param>
/// <param name="Reason">Shown to the wards whose tasks wait for it; up to 200 characters.</param>
internal sealed record ClosureRequest(DateTimeOffset? Until = null, double? ForSeconds = null, string? Reason = null)
    : IRequest<ClosureRequest>
{
    private const int LongestReason = 200;

    public static string Example => """{ "forSeconds": 3600, "reason": "floor repairs" }""";

    public static ClosureRequest Read(JsonFields fields)
    {
        var request = new ClosureRequest(
            fields.OptionalTime("until")?.ToStoredPrecision(),
            fields.Within("forSeconds", fields.OptionalNumber("forSeconds"), 1, int.MaxValue),
            fields.OptionalText("reason"));
        if (request.Until.HasValue == request.ForSeconds.HasValue && !fields.HasFault("until") && !fields.HasFault("forSeconds"))
        {
            fields.Fault("until", "give either this or forSeconds");
        }

        if (request.Reason is { } reason && (reason.Length > LongestReason || reason.Any(char.IsControl)))
        {
            fields.Fault("reason", $"must be one line of at most {LongestReason} characters");
        }

        return request;
    }

    public DateTimeOffset EndsAt(DateTimeOffset now) => Until ?? now.AddSeconds(ForSeconds ?? 0).ToStoredPrecision();
}

/// <param name="Zone">Null if a single edge is closed.</param>
/// <param name="Until">Null once it is open.</param>
internal sealed record ClosureView(string? Zone, string? Edge, DateTimeOffset? Until, string? Reason)
{
    public static ClosureView Of(ZoneRow row) =>
        new(row.IsEdgeClosure() ? null : row.Id, row.ReportedEdge, row.ClosedReason is null ? null : row.ClosedUntil, row.ClosedReason);
}
