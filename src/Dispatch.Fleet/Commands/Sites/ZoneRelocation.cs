using Dispatch.Fleet.Commands.Sites.Matching;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;

namespace Dispatch.Fleet.Commands.Sites;

/// <summary>How the zone rows change with a new site, so that closures and what was learnt stay with their places.</summary>
/// <param name="Rows">The rows that are to be written.</param>
/// <param name="Conflicts">The standing closures that cannot be placed with certainty.</param>
internal sealed record ZoneRelocation(IReadOnlyList<ZoneRow> Rows, IReadOnlyList<InputFault> Conflicts)
{
    public static ZoneRelocation Of(FleetState state, SiteMatch match, DateTimeOffset now)
    {
        var places = KnownPlace.AllIn(state, match);
        var rows = new RelocatedRows(state, match.New);
        foreach (var place in places)
        {
            rows.Clear(place.Row.Id);
        }

        EndClosuresWithoutAPlace(state, rows, match);
        new KnowledgeRelocation(match.New, rows).Relocate(places.FindAll(place => !place.IsOnlyAClosure()));
        var conflicts = new ClosureRelocation(match.New, rows, places, now).Relocate();
        return new ZoneRelocation(rows.Changed(), conflicts);
    }

    /// <summary>
    /// Data of an earlier release may list a closure whose zone or edge had been dropped. Only its id can place it again.
    /// </summary>
    private static void EndClosuresWithoutAPlace(FleetState state, RelocatedRows rows, SiteMatch match)
    {
        foreach (var row in state.ClosedZoneIds.Select(id => rows[id]).Where(row => row.ClosedReason is not null))
        {
            var comesBack = rows.IsZoneOfSite(row.Id) || match.New.Edges.Any(edge => edge.Id == row.ReportedEdge);
            if (!comesBack)
            {
                rows.Put(row.Id, row with { ClosedUntil = null, ClosedReason = null });
            }
        }
    }
}
