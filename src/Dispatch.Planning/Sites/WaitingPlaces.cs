using Dispatch.Planning.Graphs;

namespace Dispatch.Planning.Sites;

/// <summary>Says where a robot may wait or rest.</summary>
internal static class WaitingPlaces
{
    private static readonly string[] TagsOfStops = [NodeTags.Station, NodeTags.Hub, NodeTags.Parking, NodeTags.Charger];

    /// <summary>
    /// A robot may wait anywhere but at a node that the site marks, such as a lift's cabin, or in the middle of a zone, where the next
    /// blockage would shut it in.
    /// </summary>
    public static bool MayWaitAt(this SiteGraph site, int node)
    {
        if (site.IsTagged(node, NodeTags.NoWaiting))
        {
            return false;
        }

        return !IsInTheMiddleOfAZone(site, node) || TagsOfStops.Any(tag => site.IsTagged(node, tag));
    }

    private static bool IsInTheMiddleOfAZone(SiteGraph site, int node)
    {
        foreach (var zone in site.ZonesSeenFrom(node))
        {
            if (AreAllIn(site, zone, site.Exits[node]) && AreAllIn(site, zone, site.Entrances[node]))
            {
                // A room behind its door has only the door's edge too, but is no thoroughfare.
                Link[] links = [.. site.Exits[node], .. site.Entrances[node]];
                return links.Any(link => link.To != links[0].To);
            }
        }

        return false;
    }

    private static bool AreAllIn(SiteGraph site, int zone, ReadOnlySpan<Link> links)
    {
        foreach (var link in links)
        {
            if (!site.ZonesOf(link.Edge).Contains(zone))
            {
                return false;
            }
        }

        return true;
    }
}
