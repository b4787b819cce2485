using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Routing;

/// <summary>The longest of all quickest trips on a site, found without searching from every node.</summary>
/// <remarks>
/// A search from u bounds the longest trip from any v that it shares a round trip with: at most d(v, u) plus u's longest.
/// Nodes whose bound cannot beat the longest trip found so far are never searched (after Takes and Kosters, 2011).
/// </remarks>
internal static class Diameter
{
    // Only very large, ring-like sites use this up, and on those nearly every node has the longest trip.
    private const long MostNodeVisits = 4_000_000;

    public static double Of(SiteGraph site)
    {
        var (outward, inward) = (new PathTree(site.NodeCount), new PathTree(site.NodeCount));
        var (atMost, atLeast) = (new double[site.NodeCount], new double[site.NodeCount]);
        Array.Fill(atMost, double.PositiveInfinity);
        var candidates = Enumerable.Range(0, site.NodeCount).Where(node => !site.Exits[node].IsEmpty).ToList();
        var longest = 0.0;
        for (var sweep = 0L; candidates.Count > 0 && sweep * site.NodeCount < MostNodeVisits; sweep++)
        {
            // Outlying nodes raise the longest trip; central ones tighten the bounds.
            var root = sweep % 2 == 0 ? candidates.MaxBy(node => atMost[node]) : candidates.MinBy(node => atLeast[node]);
            outward.Grow(site.Exits, site.TravelSeconds, root);
            inward.Grow(site.Entrances, site.TravelSeconds, root);
            var longestFromRoot = outward.Seconds.Where(double.IsFinite).Max();
            longest = Math.Max(longest, longestFromRoot);
            foreach (var node in candidates.Where(node => double.IsFinite(outward.Seconds[node] + inward.Seconds[node])))
            {
                atMost[node] = Math.Min(atMost[node], inward.Seconds[node] + longestFromRoot);
                atLeast[node] = Math.Max(atLeast[node], Math.Max(inward.Seconds[node], longestFromRoot - outward.Seconds[node]));
            }

            candidates.RemoveAll(node => atMost[node] <= longest);
        }

        return longest;
    }
}
