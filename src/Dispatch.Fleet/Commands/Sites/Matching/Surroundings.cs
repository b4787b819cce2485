using System.Globalization;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Commands.Sites.Matching;

/// <summary>Recognises nodes by the tags, travel times and directions around them, whatever their ids and positions.</summary>
/// <remarks>This is colour refinement: in each round, a node's colour comes to stand for its own and its neighbours' colours.</remarks>
internal sealed class Surroundings
{
    // Too many nodes look alike within one edge for a match to mean anything.
    private const int MinRadiusEdges = 2;
    private const int MaxRadiusEdges = 6;

    private readonly Dictionary<string, int> colours = [];

    /// <summary>For each radius, widest first, the nodes whose surroundings occur just once in each site.</summary>
    public static IEnumerable<List<(int Old, int New)>> UniquePairs(SiteShape oldSite, SiteShape newSite)
    {
        var surroundings = new Surroundings();
        var oldColours = surroundings.ColoursOfTags(oldSite);
        var newColours = surroundings.ColoursOfTags(newSite);
        Stack<List<(int Old, int New)>> byRadius = [];
        for (var radius = 1; radius <= MaxRadiusEdges; radius++)
        {
            oldColours = surroundings.Refine(oldSite, oldColours);
            newColours = surroundings.Refine(newSite, newColours);
            if (radius >= MinRadiusEdges)
            {
                var newNodes = UniqueNodesByColour(newColours);
                var inBoth = UniqueNodesByColour(oldColours).Where(old => newNodes.ContainsKey(old.Key));
                byRadius.Push([.. inBoth.Select(old => (old.Value, newNodes[old.Key]))]);
            }
        }

        return byRadius;
    }

    private static Dictionary<int, int> UniqueNodesByColour(int[] colours)
    {
        var nodesByColour = colours.Index().GroupBy(node => node.Item, node => node.Index);
        return nodesByColour.Where(nodes => nodes.Count() == 1).ToDictionary(nodes => nodes.Key, nodes => nodes.First());
    }

    // An import may add no-waiting to a map that has not changed.
    private int[] ColoursOfTags(SiteShape site) =>
        [.. site.Nodes.Select(node => ColourOf(node.Tags.Where(tag => tag != NodeTags.NoWaiting), prefix: "tags"))];

    private int[] Refine(SiteShape site, int[] previous)
    {
        var refined = new int[previous.Length];
        for (var node = 0; node < refined.Length; node++)
        {
            var ways = site.EdgesAt(node).Select(edge => string.Create(
                CultureInfo.InvariantCulture,
                $"{site.DirectionOf(edge, node)} {site.Edges[edge].TravelSeconds} {previous[site.OtherEnd(edge, node)]}"));
            refined[node] = ColourOf(ways, prefix: $"{previous[node]}");
        }

        return refined;
    }

    private int ColourOf(IEnumerable<string> parts, string prefix)
    {
        var description = $"{prefix}:{string.Join(',', parts.Order(StringComparer.Ordinal))}";
        colours.TryAdd(description, colours.Count);
        return colours[description];
    }
}
