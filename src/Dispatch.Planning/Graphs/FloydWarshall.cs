namespace Dispatch.Planning.Graphs;

/// <summary>
/// Finds the quickest time between every two vertices. This is the improved Floyd-Warshall of the thesis's appendix A.4 (Toroslu, 2021),
/// which skips the pairs that have no path through the vertex being tried.
/// </summary>
/// <remarks>
/// Toroslu keeps a list of the vertices that each vertex reaches. Here that list is the range from its first member to its last, so that a
/// whole row of times can be updated with vector instructions.
/// </remarks>
internal static class FloydWarshall
{
    /// <summary>Turns a square table of edge times, infinite where there is no edge and 0 on the diagonal, into path times.</summary>
    /// <param name="order">
    /// Every vertex once. The table stays sparse for longest if the vertices that join the graph's parts come last.
    /// </param>
    public static void FindAllPaths(Span<double> table, ReadOnlySpan<int> order)
    {
        var size = order.Length;
        foreach (var via in order)
        {
            ReadOnlySpan<double> fromVia = table.Slice(via * size, size);
            var first = 0;
            while (double.IsInfinity(fromVia[first]))
            {
                first++;
            }

            var end = size;
            while (double.IsInfinity(fromVia[end - 1]))
            {
                end--;
            }

            for (var from = 0; from < size; from++)
            {
                var toVia = table[(from * size) + via];
                if (toVia < double.PositiveInfinity && from != via)
                {
                    MinPlus.Relax(table.Slice((from * size) + first, end - first), fromVia[first..end], toVia);
                }
            }
        }
    }
}
