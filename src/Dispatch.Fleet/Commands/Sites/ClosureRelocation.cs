using Dispatch.Fleet.Commands.Sites.Matching;
using Dispatch.Fleet.Rows;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Commands.Sites;

/// <summary>
/// Closes in a new site the stretches that were closed in the old one: by its zones where they fit, or else edge by edge.
/// </summary>
/// <remarks>Closures that have ended are moved too, since they tell which sightings are not to be learnt from.</remarks>
internal sealed class ClosureRelocation(Site site, RelocatedRows rows, List<KnownPlace> places, DateTimeOffset now)
{
    private readonly Dictionary<string, Zone> zonesById = site.Zones.ToDictionary(zone => zone.Id);
    private readonly List<InputFault> conflicts = [];

    /// <returns>A fault for each standing closure that cannot be placed with certainty.</returns>
    public List<InputFault> Relocate()
    {
        foreach (var source in places)
        {
            var former = source.Row.Place;
            if ((former?.ClosedUntil ?? source.Row.ClosedUntil) is { } until)
            {
                Relocate(new Closure(source, until, former?.ClosedReason ?? source.Row.ClosedReason));
            }
        }

        return conflicts;
    }

    private void Relocate(Closure closure)
    {
        var source = closure.Source;
        var isStanding = closure.Until > now;
        if (source.WasPutAside() && !isStanding)
        {
            return;
        }

        HashSet<string> edges = [.. source.Place.EdgeIds];
        foreach (var doubt in source.Place.Doubts)
        {
            if (!IsSettledByName(doubt, source))
            {
                Refuse(closure, $"it is unclear where its edge '{doubt.OldEdge}' is in the new site");
                return;
            }

            edges.UnionWith(doubt.Candidates);
        }

        CloseAll(edges, closure);
        var doubted = source.Place.Doubts.Count > 0;
        var removed = source.Place.Edges.Where(edge => edge.Id is null).ToList();
        if (isStanding && removed.Count > 0 && !doubted)
        {
            var place = new ZonePlace(source.Id, removed) { IsSingleEdge = source.IsSingleEdge };
            rows.PutAside(new ZoneRow(source.Id), place with { ClosedUntil = closure.Until, ClosedReason = closure.Reason });
        }
    }

    /// <summary>Whether all that the edge may have become still goes by the name of what staff closed.</summary>
    private bool IsSettledByName(Doubt doubt, KnownPlace source)
    {
        if (source.IsSingleEdge)
        {
            return doubt.Candidates is [var only] && only == doubt.OldEdge && source.Place.EdgeIds.Contains(only);
        }

        var namesake = zonesById.GetValueOrDefault(source.Id);
        return namesake is not null && doubt.Candidates.Count > 0 && doubt.Candidates.All(namesake.Edges.Contains);
    }

    private void CloseAll(HashSet<string> edges, Closure closure)
    {
        var stillOpen = edges.ToHashSet();
        foreach (var zone in ZonesToClose(edges, closure.Source))
        {
            if (stillOpen.Overlaps(zone.Edges))
            {
                Close(rows[zone.Id], closure);
                stillOpen.ExceptWith(zone.Edges);
            }
        }

        foreach (var edge in stillOpen)
        {
            var id = ZoneRow.ClosedEdgePrefix + edge;
            if (rows.IsZoneOfSite(id))
            {
                Refuse(closure, $"the new site's zone '{id}' has the name that this closure needs");
                return;
            }

            Close(rows[id] with { ReportedEdge = edge }, closure);
        }
    }

    /// <summary>The zone of the same name comes first, and then the other zones that lie within the closed edges, largest first.</summary>
    private IEnumerable<Zone> ZonesToClose(HashSet<string> edges, KnownPlace source)
    {
        if (source.IsSingleEdge)
        {
            return [];
        }

        var fitting = site.Zones.Where(zone => zone.Edges.All(edges.Contains) || HasOnlyGrown(zone, edges, source));
        return fitting.OrderByDescending(zone => zone.Id == source.Id).ThenByDescending(zone => zone.Edges.Count);
    }

    /// <summary>
    /// A closed zone that gains edges, as a lift gains a floor, stays closed whole. One that takes in another zone does not.
    /// </summary>
    private bool HasOnlyGrown(Zone zone, HashSet<string> edges, KnownPlace source)
    {
        if (zone.Id != source.Id || source.WasPutAside() || !edges.Overlaps(zone.Edges))
        {
            return false;
        }

        var gained = zone.Edges.Except(edges).ToList();
        return !places.Exists(other => !other.IsSingleEdge && !other.WasPutAside() && other.Place.EdgeIds.Overlaps(gained));
    }

    /// <summary>Where two closures come to lie on one zone or edge, the one that ends last counts.</summary>
    private void Close(ZoneRow row, Closure closure)
    {
        if (row.ClosedUntil is null || row.ClosedUntil < closure.Until)
        {
            rows.Put(row.Id, row with { ClosedUntil = closure.Until, ClosedReason = closure.Reason });
        }
    }

    /// <summary>A closure that has ended is dropped instead.</summary>
    private void Refuse(Closure closure, string cause)
    {
        if (closure.Until <= now)
        {
            return;
        }

        var source = closure.Source;
        var field = source.IsSingleEdge ? "edges" : "zones";
        var name = source.IsSingleEdge ? $"edge '{source.Id[ZoneRow.ClosedEdgePrefix.Length..]}'" : $"zone '{source.Id}'";
        const string Remedy = "reopen it, send the site, and close the place again by its new id";
        conflicts.Add(new InputFault(field, $"{name} is closed until {closure.Until:u}, and {cause}: {Remedy}"));
    }

    private sealed record Closure(KnownPlace Source, DateTimeOffset Until, string? Reason);
}
