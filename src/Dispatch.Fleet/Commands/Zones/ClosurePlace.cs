using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;

namespace Dispatch.Fleet.Commands.Zones;

/// <summary>What staff can close: a zone, or a single edge.</summary>
internal readonly record struct ClosurePlace(string Id, bool IsEdge)
{
    public static ClosurePlace Zone(string id) => new(id, IsEdge: false);

    public static ClosurePlace Edge(string id) => new(id, IsEdge: true);

    /// <summary>The row that holds the place's closure, or a blank one for it.</summary>
    public ZoneRow RowIn(FleetState state) => IsEdge ? EdgeRowIn(state) : state.ZoneRowOf(state.RequireZone(Id).Id);

    private ZoneRow EdgeRowIn(FleetState state)
    {
        if (!state.RequireGraph().EdgeIndex.ContainsKey(Id))
        {
            throw new NotFoundException("id", $"there is no edge '{Id}'");
        }

        var rowId = ZoneRow.ClosedEdgePrefix + Id;
        if (state.StoredSite!.Site.Zones.Any(zone => zone.Id == rowId))
        {
            throw new InvalidInputException("id", $"the site's zone '{rowId}' has the name that this closure needs: rename the zone");
        }

        return state.ZoneRowOf(rowId) with { ReportedEdge = Id };
    }
}
