using Dispatch.Fleet.Commands.Sites.Matching;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Commands.Sites;

/// <summary>A zone's row under the old site, and where the zone is in the new one.</summary>
/// <param name="Id">What the zone was called when a site last had it.</param>
/// <param name="IsSingleEdge">The row is for a reported or a closed edge, and not for a zone of the site.</param>
internal sealed record KnownPlace(string Id, ZoneRow Row, FollowedPlace Place, bool IsSingleEdge)
{
    /// <summary>Every zone of the old site, every row for one of its edges, and every row that was put aside.</summary>
    public static List<KnownPlace> AllIn(FleetState state, SiteMatch match)
    {
        var zones = match.Old.Zones;
        List<KnownPlace> places = [];
        foreach (var zone in zones)
        {
            places.Add(new KnownPlace(zone.Id, state.ZoneRowOf(zone.Id), match.Follow(zone.Edges), IsSingleEdge: false));
        }

        var otherRows = state.Zones.Values.ExceptBy(zones.Select(zone => zone.Id), row => row.Id);
        foreach (var row in otherRows.OrderBy(row => row.Id, StringComparer.Ordinal))
        {
            if (row.Place is { } former)
            {
                places.Add(new KnownPlace(former.FormerId, row, match.Follow(former.Edges), former.IsSingleEdge));
            }
            else if (row.ReportedEdge is { } edge && match.OldSiteHasEdge(edge))
            {
                places.Add(new KnownPlace(row.Id, row, match.Follow([edge]), IsSingleEdge: true));
            }
        }

        return places;
    }

    /// <summary>Whether the old site did not have the zone either.</summary>
    public bool WasPutAside() => Row.Place is not null;

    /// <summary>Whether the row holds a closure and nothing else.</summary>
    public bool IsOnlyAClosure() => (IsSingleEdge && Row.IsEdgeClosure()) || Row.Place?.ClosedUntil is not null;
}
