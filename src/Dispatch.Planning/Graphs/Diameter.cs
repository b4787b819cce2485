namespace Dispatch.Planning.Graphs;

/// <summary>Finds the longest of all quickest trips in a graph, without searching from every node.</summary>
/// <remarks>
/// A node's eccentricity is the longest quickest trip that starts there. A search from a root bounds the eccentricity of each node
/// that shares a round trip with the root: it is at most the trip to the root plus the root's own eccentricity. A node whose bound
/// cannot beat the longest trip found so far is never searched (after Takes and Kosters, 2011).
/// </remarks>
internal static class Diameter
{
    // The search stops after this much work. Only very large, ring-like sites get that far, and on those nearly every node starts a trip
    // that is as long as the longest.
    private const long MaxNodeVisits = 4_000_000;

    public static double Of(Adjacency exits, Adjacency entrances, double[] edgeSeconds)
    {
        var nodeCount = exits.NodeCount;
        var fromRoot = new PathTree(nodeCount);
        var toRoot = new PathTree(nodeCount);
        var lowerBounds = new double[nodeCount];
        var upperBounds = new double[nodeCount];
        Array.Fill(upperBounds, double.PositiveInfinity);

        var candidates = Enumerable.Range(0, nodeCount).Where(node => !exits[node].IsEmpty).ToList();
        var longestSeconds = 0.0;
        for (var sweep = 0L; candidates.Count > 0 && sweep * nodeCount < MaxNodeVisits; sweep++)
        {
            var root = NextRoot(sweep, candidates, lowerBounds, upperBounds);
            fromRoot.Grow(exits, edgeSeconds, root);
            toRoot.Grow(entrances, edgeSeconds, root);
            var rootEccentricity = fromRoot.Seconds.Where(double.IsFinite).Max();
            longestSeconds = Math.Max(longestSeconds, rootEccentricity);

            foreach (var node in candidates)
            {
                var sharesRoundTrip = double.IsFinite(fromRoot.Seconds[node] + toRoot.Seconds[node]);
                if (sharesRoundTrip)
                {
                    var lowerBound = Math.Max(toRoot.Seconds[node], rootEccentricity - fromRoot.Seconds[node]);
                    lowerBounds[node] = Math.Max(lowerBounds[node], lowerBound);
                    upperBounds[node] = Math.Min(upperBounds[node], toRoot.Seconds[node] + rootEccentricity);
                }
            }

            candidates.RemoveAll(node => upperBounds[node] <= longestSeconds);
        }

        return longestSeconds;
    }

    /// <summary>Takes turns between an outlying node, which raises the longest trip, and a central one, which tightens bounds.</summary>
    private static int NextRoot(long sweep, List<int> candidates, double[] lowerBounds, double[] upperBounds)
    {
        if (long.IsEvenInteger(sweep))
        {
            return candidates.MaxBy(node => upperBounds[node]);
        }

        return candidates.MinBy(node => lowerBounds[node]);
    }
}
