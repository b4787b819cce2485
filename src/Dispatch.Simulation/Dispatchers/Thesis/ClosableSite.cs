using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Formats.Scenarios;
using Dispatch.Planning.Sites;

namespace Dispatch.Simulation.Dispatchers.Thesis;

/// <summary>Gives each edge that a scenario closes a zone of its own, as the fleet does. The planner knows closures only by zone.</summary>
internal static class ClosableSite
{
    /// <summary>The site's own zones keep their indexes.</summary>
    public static SiteGraph WithZonesFor(SiteGraph site, IEnumerable<ScenarioClosure> closures)
    {
        var rows = closures.Where(closure => closure.Edge is not null).DistinctBy(closure => closure.Edge).Select(RowOf).ToList();
        return rows.Count == 0 ? site : new SiteGraph(SingleEdgeZones.AddTo(site.Site, rows));
    }

    public static string ZoneIdOf(ScenarioClosure closure) => closure.Zone ?? (ZoneRow.ClosedEdgePrefix + closure.Edge);

    private static ZoneRow RowOf(ScenarioClosure closure) => new(ZoneIdOf(closure)) { ReportedEdge = closure.Edge, ClosedReason = "" };
}
