namespace Dispatch.Planning.Graphs;

/// <summary>
/// The improved Floyd-Warshall of appendix A.4 (Toroslu, 2021), which skips the pairs that have no path through a vertex.
/// </summary>
/// <remarks>
/// A vertex's out-list is kept as the range from its first to its last member, so that it can be relaxed with vector
/// instructions.
/// </remarks>
internal static class FloydWarshall
{
    /// <summary>Turns a square table of edge times, infinite where there is no edge and 0 on the diagonal, into path times.</summary>
    /// <param name="order">Every vertex once. The table stays sparse for longest if those that join its parts come last.</param>
    public static void Close(Span<double> table, ReadOnlySpan<int> order)
    {
        var size = order.Length;
        foreach (var via in order)
        {
            ReadOnlySpan<double> row = table.Slice(via * size, size);
            var (first, end) = (0, size);
            while (double.IsInfinity(row[first]))
            {
                first++;
            }

            while (double.IsInfinity(row[end - 1]))
            {
                end--;
            }

            for (var from = 0; from < size; from++)
            {
                if (table[(from * size) + via] is var toVia and < double.PositiveInfinity && from != via)
                {
                    MinPlus.Relax(table.Slice((from * size) + first, end - first), row[first..end], toVia);
                }
            }
        }
    }
}
