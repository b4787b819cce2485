namespace Dispatch.Planning.Graphs;

/// <summary>The longest of all quickest trips on a site, found without searching from every node.</summary>
/// <remarks>
/// A search from u bounds the longest trip from any v that it shares a round trip with: at most d(v, u) plus u's longest.
/// Nodes whose bound cannot beat the longest trip found so far are never searched (after Takes and Kosters, 2011).
/// </remarks>
internal static class Diameter
{
    // Only very large, ring-like sites use this up, and on those nearly every node has the longest trip.
    private const long MostNodeVisits = 4_000_000;

    public static double Of(Adjacency exits, Adjacency entrances, double[] edgeSeconds)
    {
        var (outward, inward) = (new PathTree(exits.NodeCount), new PathTree(exits.NodeCount));
        var (atMost, atLeast) = (new double[exits.NodeCount], new double[exits.NodeCount]);
        Array.Fill(atMost, double.PositiveInfinity);
        var candidates = Enumerable.Range(0, exits.NodeCount).Where(node => !exits[node].IsEmpty).ToList();
        var longest = 0.0;
        for (var sweep = 0L; candidates.Count > 0 && sweep * exits.NodeCount < MostNodeVisits; sweep++)
        {
            // Outlying nodes raise the longest trip; central ones tighten the bounds.
            var root = sweep % 2 == 0 ? candidates.MaxBy(node => atMost[node]) : candidates.MinBy(node => atLeast[node]);
            outward.Grow(exits, edgeSeconds, root);
            inward.Grow(entrances, edgeSeconds, root);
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
