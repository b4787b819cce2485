using Dispatch.Fleet.Rows;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Commands.Sites;

/// <summary>Hands what was seen and learnt of each place to the zones that a new site has there.</summary>
internal sealed class KnowledgeRelocation(Site site, RelocatedRows rows)
{
    public void Relocate(List<KnownPlace> places)
    {
        var overlaps = Overlaps(places);

        // A zone that is still there as it was passes nothing to other zones that overlap it.
        var unchanged = overlaps.Where(overlap => overlap.IsExact()).Select(overlap => overlap.Source).ToHashSet();
        var inheritances = overlaps.Where(overlap => overlap.IsExact() || (overlap.IsLarge() && !unchanged.Contains(overlap.Source)));
        HashSet<KnownPlace> inherited = [];
        foreach (var sources in inheritances.GroupBy(overlap => overlap.Zone.Id))
        {
            var best = sources.MaxBy(Rank)!;
            var parts = best.IsExact() ? [] : sources.Select(overlap => overlap.Source.Row);
            rows.Put(sources.Key, WithLatestBlockage(InheritanceOf(best), parts));
            inherited.Add(best.Source);
        }

        var zonedEdges = site.Zones.SelectMany(zone => zone.Edges).ToHashSet();
        foreach (var source in places.Where(place => !inherited.Contains(place)))
        {
            KeepWithoutZone(source, zonedEdges);
        }
    }

    /// <summary>The best fit comes first; then a row that has been seen, one that is in use, and one of the same name.</summary>
    private static (double Fit, bool HasBeenSeen, bool IsInUse, bool HasSameName) Rank(Overlap overlap)
    {
        var source = overlap.Source;
        return (overlap.ShareOfBoth(), source.Row.SeenAt is not null, !source.WasPutAside(), source.Id == overlap.Zone.Id);
    }

    /// <summary>What was seen and learnt: the row without its closure, and without the fields that name its place.</summary>
    private static ZoneRow KnowledgeIn(ZoneRow row) =>
        row with { ReportedEdge = null, Place = null, ClosedUntil = null, ClosedReason = null };

    private static ZoneRow InheritanceOf(Overlap overlap)
    {
        // A sensor's promise does not stretch to edges that it never watched, unless it goes on reporting for them by the zone's name.
        var keepsSensor = overlap.SharedCount == overlap.ZoneCount || overlap.Source.Id == overlap.Zone.Id;
        var knowledge = KnowledgeIn(overlap.Source.Row);
        return keepsSensor ? knowledge : knowledge with { Sensor = null };
    }

    /// <summary>A zone that is merged from several is blocked if the one that was seen last was.</summary>
    private static ZoneRow WithLatestBlockage(ZoneRow row, IEnumerable<ZoneRow> parts)
    {
        if (row.Blocked || parts.MaxBy(part => part.SeenAt) is not { Blocked: true } latest)
        {
            return row;
        }

        return row with { Blocked = true, SeenAt = latest.SeenAt, BlockedSince = latest.BlockedSince };
    }

    private List<Overlap> Overlaps(List<KnownPlace> places)
    {
        var memberships = site.Zones.SelectMany(zone => zone.Edges.Distinct(), (zone, edge) => (Zone: zone, Edge: edge));
        var zonesOfEdge = memberships.ToLookup(member => member.Edge, member => member.Zone);
        List<Overlap> overlaps = [];
        foreach (var source in places)
        {
            // An edge that may or may not be the old one is taken for it if it is in a zone of the old name.
            var candidates = source.Place.Doubts.SelectMany(doubt => doubt.Candidates);
            var edges = source.Place.EdgeIds.Union(candidates.Where(edge => zonesOfEdge[edge].Any(zone => zone.Id == source.Id))).ToList();
            foreach (var (zone, sharedCount) in edges.SelectMany(edge => zonesOfEdge[edge]).CountBy(zone => zone))
            {
                overlaps.Add(new Overlap(source, zone, sharedCount, edges.Count, zone.Edges.Distinct().Count()));
            }
        }

        return overlaps;
    }

    /// <summary>A reported edge stays a zone of its own. Anything else that has been seen is put aside, in case it comes back.</summary>
    private void KeepWithoutZone(KnownPlace source, HashSet<string> zonedEdges)
    {
        var knowledge = KnowledgeIn(source.Row);
        var edges = source.Place.EdgeIds.Except(zonedEdges).ToList();
        if (source.IsSingleEdge && edges.Count > 0)
        {
            foreach (var edge in edges)
            {
                var id = edge == source.Row.ReportedEdge ? source.Row.Id : ZoneRow.ReportedEdgePrefix + edge;
                PutReportedEdge(id, knowledge with { ReportedEdge = edge });
            }
        }
        else if (knowledge.SeenAt is not null)
        {
            // A sensor cannot report on a zone that the site lacks, so its promise ends here.
            var place = new ZonePlace(source.Id, source.Place.Edges) { IsSingleEdge = source.IsSingleEdge };
            rows.PutAside(knowledge with { Sensor = null }, place);
        }
    }

    private void PutReportedEdge(string id, ZoneRow row)
    {
        var isMergedWithAnother = rows[id].ReportedEdge == row.ReportedEdge;
        if (!isMergedWithAnother)
        {
            rows.PutUnderFreeId(id, row);
        }
        else if (row.SeenAt > rows[id].SeenAt)
        {
            rows.Put(id, row);
        }
    }

    /// <summary>How many edges of the new site a known place has in common with a zone, and how many each has.</summary>
    private sealed record Overlap(KnownPlace Source, Zone Zone, int SharedCount, int SourceCount, int ZoneCount)
    {
        public bool IsExact() => SharedCount == SourceCount && SharedCount == ZoneCount;

        /// <summary>Whether they share at least half of either.</summary>
        public bool IsLarge() => 2 * SharedCount >= Math.Min(SourceCount, ZoneCount);

        public double ShareOfBoth() => (double)SharedCount / (SourceCount + ZoneCount - SharedCount);
    }
}
