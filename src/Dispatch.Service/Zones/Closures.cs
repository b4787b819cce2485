using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Service.Http;
using Dispatch.Service.Robots;
using Dispatch.Service.Sites;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Zones;

/// <summary>
/// Zones and edges that staff close until a time. The planner prices zones, so a closed edge is a zone of its own meanwhile.
/// </summary>
internal static class Closures
{
    public const string EdgePrefix = "closed:";

    private static readonly TimeSpan Longest = TimeSpan.FromDays(90);

    /// <summary>As good as never blocked by chance, so that it adds nothing but the closure to the edge's price.</summary>
    public static Zone ZoneOfClosedEdge(ZoneRow row) => new(row.Id, [row.ReportedEdge!], MeanFreeSeconds: 1e7, MeanBlockedSeconds: 1);

    /// <summary>Of the closures of an edge and of its zones, the one that ends last, even if that is past.</summary>
    public static ZoneRow? ClosureOf(this FleetState state, string edge) => state.RequireGraph().ZonesOf(edge)
        .Select(zone => zone.Id)
        .Append(EdgePrefix + edge)
        .Select(id => state.Zones.GetValueOrDefault(id))
        .Where(row => row?.ClosedUntil is not null)
        .MaxBy(row => row!.ClosedUntil);

    public static DateTimeOffset? ClosedUntil(this FleetState state, string edge) => state.ClosureOf(edge)?.ClosedUntil;

    public static ZoneRow RowOfEdge(this FleetState state, string id)
    {
        var edges = state.RequireGraph().EdgeIndex;

        // Routing leaves a slash escaped.
        var edge = edges.ContainsKey(id) ? id : id.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);
        if (!edges.ContainsKey(edge))
        {
            throw new NotFoundException("id", $"there is no edge '{id}'");
        }

        var row = state.RowOf(EdgePrefix + edge) with { ReportedEdge = edge };
        return state.StoredSite!.Site.Zones.Any(zone => zone.Id == row.Id)
            ? throw new InvalidInputException("id", $"the site's zone '{row.Id}' has the name that this closure needs: rename the zone")
            : row;
    }

    public static ZoneRow Close(this Change change, ZoneRow row, ClosureRequest request)
    {
        if (request.Until <= change.Now || request.Until - change.Now > Longest)
        {
            throw new InvalidInputException(
                "until", $"must be in the next {Longest.Days} days: for longer, take the edges out of the site");
        }

        var closed = row with { ClosedUntil = request.Until, ClosedReason = request.Reason ?? "closed by staff" };
        return closed == row ? row : change.Store(closed, "zone.closed", $"Until {closed.ClosedUntil:u}: {closed.ClosedReason}");
    }

    public static ZoneRow Reopen(this Change change, ZoneRow row) => row.ClosedReason is null
        ? row
        : change.Store(
            row with { ClosedUntil = row.IsClosedAt(change.Now) ? change.Now : row.ClosedUntil, ClosedReason = null }, "zone.reopened");

    public static void ReopenWhatIsDue(this Change change)
    {
        var due = change.State.Zones.Values.Where(row => row.ClosedReason is not null && !row.IsClosedAt(change.Now));
        foreach (var row in due.OrderBy(row => row.Id, StringComparer.Ordinal))
        {
            change.Reopen(row);
        }
    }

    /// <summary>Routes are cut short, or shown in full again, in the same commit.</summary>
    private static ZoneRow Store(this Change change, ZoneRow row, string eventType, string? detail = null)
    {
        var stored = change.Put(row);
        change.Record(new(eventType) { Zone = row.Id, Detail = detail });
        foreach (var robot in change.State.Robots.Values.OrderBy(robot => robot.Id, StringComparer.Ordinal))
        {
            change.Follow(robot);
        }

        change.RequestPlan();
        return stored;
    }
}
