using Dispatch.Planning.Sites;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Zones;

/// <summary>An edge in no zone becomes a zone of its own when it is first reported blocked, and is then treated like any other.</summary>
internal static class ReportedZones
{
    public static void ReportZone(this Change change, string edge)
    {
        var id = $"edge:{edge}";
        while (change.State.RequireGraph().ZoneIndex.ContainsKey(id))
        {
            id += "+";
        }

        change.Put(change.State.RowOf(id) with { ReportedEdge = edge });
    }

    public static Site AddTo(Site site, IEnumerable<ZoneRow> rows)
    {
        var edges = site.Edges.Select(edge => edge.Id).ToHashSet();
        var loose = edges.Except(site.Zones.SelectMany(zone => zone.Edges)).ToHashSet();
        var taken = site.Zones.Select(zone => zone.Id).ToHashSet();
        var reported = rows
            .Where(row => row.ZonedEdge() is { } edge && (row.IsEdgeClosure() ? edges : loose).Contains(edge) && !taken.Contains(row.Id))
            .OrderBy(row => row.Id, StringComparer.Ordinal)
            .Select(row => row.IsEdgeClosure() ? Closures.ZoneOfClosedEdge(row) : new Zone(row.Id, [row.ReportedEdge!]));
        return site with { Zones = [.. site.Zones, .. reported] };
    }
}
