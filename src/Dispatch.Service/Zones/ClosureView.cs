using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Zones;

/// <param name="Zone">Null if a single edge is closed.</param>
/// <param name="Until">Null once it is open.</param>
internal sealed record ClosureView(string? Zone, string? Edge, DateTimeOffset? Until, string? Reason)
{
    public static ClosureView Of(ZoneRow row)
    {
        var zone = row.IsEdgeClosure() ? null : row.Id;

        // A row loses its reason when it reopens.
        if (row.ClosedReason is null)
        {
            return new ClosureView(zone, row.ReportedEdge, Until: null, Reason: null);
        }

        return new ClosureView(zone, row.ReportedEdge, row.ClosedUntil, row.ClosedReason);
    }
}
