using Dispatch.Planning.Sites;

namespace Dispatch.Simulation.World;

/// <summary>
/// Prepares a site for a simulated world in which any edge can be blocked. Only zones can block there, so that world's site needs more
/// zones than the one that the fleet is given.
/// </summary>
internal static class BlockableSite
{
    /// <summary>Gives each edge that is in no zone a zone of its own, named after the edge. The site's zones keep their indexes.</summary>
    public static SiteGraph WithEveryEdgeInAZone(Site site)
    {
        var edgesInZones = site.Zones.SelectMany(zone => zone.Edges).ToHashSet();
        var takenIds = site.Zones.Select(zone => zone.Id).ToHashSet();
        List<Zone> zones = [.. site.Zones];
        foreach (var edge in site.Edges.Where(edge => !edgesInZones.Contains(edge.Id)))
        {
            var id = edge.Id;
            while (takenIds.Contains(id))
            {
                id += "+";
            }

            takenIds.Add(id);
            zones.Add(new Zone(id, [edge.Id]));
        }

        return new SiteGraph(site with { Zones = zones });
    }
}
