using Dispatch.Formats.Sites;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps;

/// <summary>What is worth saying about a valid site, whichever format it came from.</summary>
internal static class SiteSurvey
{
    public static string Summary(Site site)
    {
        var nodes = Counted(site.Nodes.Count, "node");
        var floors = Counted(site.Nodes.DistinctBy(node => node.Floor).Count(), "floor");
        var edges = Counted(site.Edges.Count, "edge");
        var oneWayCount = site.Edges.Count(edge => edge.OneWay);
        var zones = Counted(site.Zones.Count, "zone");
        var stations = Counted(CountTagged(site, NodeTags.Station), "station");
        var parkingSpots = Counted(CountTagged(site, NodeTags.Parking), "parking spot");
        var chargers = Counted(CountTagged(site, NodeTags.Charger), "charger");
        return $"Found {nodes} on {floors}, {edges} ({oneWayCount} one-way), {zones}, {stations}, {parkingSpots} and {chargers}.";
    }

    public static IEnumerable<string> Warnings(Site site)
    {
        var unlinkedFloors = SiteRules.UnlinkedFloors(site);
        if (unlinkedFloors.Count > 0)
        {
            yield return $"No lift links floor {Printable.List(unlinkedFloors)} to the rest of the site.";
        }

        var unknownTags = site.Nodes.SelectMany(node => node.Tags).Except(SiteJson.KnownTags).ToList();
        if (unknownTags.Count > 0)
        {
            yield return $"Only the tags {string.Join(", ", SiteJson.KnownTags)} have an effect, not {Printable.List(unknownTags)}.";
        }

        var cutOffNodes = Reachability.NodesOutsideLargestPart(site);
        if (cutOffNodes.Count > 0)
        {
            // The warning has room for only a few ids, and the nodes that robots are sent to matter most.
            var taggedFirst = cutOffNodes.OrderBy(node => node.Tags.All(tag => tag == NodeTags.NoWaiting)).Select(node => node.Id).ToList();
            yield return $"Robots cannot get to, or back from, {Counted(cutOffNodes.Count, "node")}: {Printable.List(taggedFirst)}.";
        }
    }

    private static int CountTagged(Site site, string tag) => site.Nodes.Count(node => node.Tags.Contains(tag));

    private static string Counted(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";
}
