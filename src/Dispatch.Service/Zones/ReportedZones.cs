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
        var loose = site.Edges.Select(edge => edge.Id).Except(site.Zones.SelectMany(zone => zone.Edges)).ToHashSet();
        var taken = site.Zones.Select(zone => zone.Id).ToHashSet();
        var reported = rows
            .Where(row => row.ReportedEdge is not null && loose.Contains(row.ReportedEdge) && !taken.Contains(row.Id))
            .OrderBy(row => row.Id, StringComparer.Ordinal)
            .Select(row => new Zone(row.Id, [row.ReportedEdge!]));
        return site with { Zones = [.. site.Zones, .. reported] };
    }
}
