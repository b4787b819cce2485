using Dispatch.Formats.Sites;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps;

/// <summary>What is worth saying about a valid site, whichever format it came from.</summary>
internal static class SiteSurvey
{
    public static string Summary(Site site)
    {
        string Tagged(string tag, string noun) => Count(site.Nodes.Count(node => node.Tags.Contains(tag)), noun);
        return $"Found {Count(site.Nodes.Count, "node")} on {Count(site.Nodes.DistinctBy(node => node.Floor).Count(), "floor")}, "
            + $"{Count(site.Edges.Count, "edge")} ({site.Edges.Count(edge => edge.OneWay)} one-way), {Count(site.Zones.Count, "zone")}, "
            + $"{Tagged(NodeTags.Station, "station")}, {Tagged(NodeTags.Parking, "parking spot")} "
            + $"and {Tagged(NodeTags.Charger, "charger")}.";
    }

    public static IEnumerable<string> Warnings(Site site)
    {
        if (SiteRules.UnlinkedFloors(site) is { Count: > 0 } floors)
        {
            yield return $"No lift links floor {Printable.List(floors)} to the rest of the site.";
        }

        if (site.Nodes.SelectMany(node => node.Tags).Except(SiteJson.KnownTags).ToList() is { Count: > 0 } tags)
        {
            yield return $"Only the tags {string.Join(", ", SiteJson.KnownTags)} have an effect, not {Printable.List(tags)}.";
        }

        if (Reachability.CutOff(site) is { Count: > 0 } nodes)
        {
            var placesFirst = nodes.OrderBy(node => node.Tags.Count == 0).Select(node => node.Id).ToList();
            yield return $"Robots cannot get to, or back from, {Count(nodes.Count, "node")}: {Printable.List(placesFirst)}.";
        }
    }

    private static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";
}
