using Dispatch.Fleet.Rows;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.State;

/// <summary>
/// Makes a zone of each single edge that staff have closed, or that was reported blocked outside the site's zones. The planner knows of
/// blockages and closures only by zone.
/// </summary>
internal static class SingleEdgeZones
{
    // With these means the zone hardly ever blocks by chance, so the closure is the only delay that the planner expects there.
    private const double ClosedEdgeMeanFreeSeconds = 1e7;
    private const double ClosedEdgeMeanBlockedSeconds = 1;

    /// <summary>Adds a zone for each row that stands for a single edge, if the row still fits the site.</summary>
    public static Site AddTo(Site site, IEnumerable<ZoneRow> rows)
    {
        var edges = site.Edges.Select(edge => edge.Id).ToHashSet();
        var edgesInZones = site.Zones.SelectMany(zone => zone.Edges).ToHashSet();
        var takenIds = site.Zones.Select(zone => zone.Id).ToHashSet();
        List<Zone> zones = [.. site.Zones];
        foreach (var row in rows.OrderBy(row => row.Id, StringComparer.Ordinal))
        {
            var edge = row.ZonedEdge();
            if (edge is null || !edges.Contains(edge) || takenIds.Contains(row.Id))
            {
                continue;
            }

            if (row.IsEdgeClosure())
            {
                zones.Add(new Zone(row.Id, [edge], ClosedEdgeMeanFreeSeconds, ClosedEdgeMeanBlockedSeconds));
            }
            else if (!edgesInZones.Contains(edge))
            {
                zones.Add(new Zone(row.Id, [edge]));
            }
        }

        return site with { Zones = zones };
    }
}
