namespace Dispatch.Planning.Graphs;

/// <summary>
/// For each node of a <see cref="Hierarchy"/>, the times of the quickest chains of shortcuts between it and each of its ancestors, in one
/// direction. A node's times are worked out when they are first needed.
/// </summary>
/// <param name="shortcuts">For each arc, the shortcut up it (for times to the ancestors) or down it (for times from them).</param>
internal sealed class AncestorTimes(Hierarchy hierarchy, Shortcut[] shortcuts)
{
    private readonly Row[] rows = new Row[hierarchy.NodeCount];
    private int version = 1;

    /// <summary>Call this when the shortcuts have changed.</summary>
    public void Forget() => version++;

    public ref readonly Row Of(int node)
    {
        if (rows[node].Version != version)
        {
            Measure(node);
        }

        return ref rows[node];
    }

    /// <summary>The arc at a node's own end of the quickest chain between it and its ancestor at a depth. There must be a chain.</summary>
    public int ArcToward(int node, int depth)
    {
        var seconds = Of(node).Seconds[depth];
        var arc = hierarchy.ArcsOf(node).First;

        // The time was found by this very sum, so it is matched exactly.
        while (Of(hierarchy.UpperEndOfArc[arc]).Seconds[depth] + shortcuts[arc].Seconds != seconds)
        {
            arc++;
        }

        return arc;
    }

    private void Measure(int node)
    {
        var depth = hierarchy.DepthOf(node);
        var seconds = rows[node].Seconds ?? new double[depth + 1];
        var waitSeconds = rows[node].WaitSeconds ?? new double[depth + 1];
        Array.Fill(seconds, double.PositiveInfinity);
        seconds[depth] = 0;

        var (firstArc, endArc) = hierarchy.ArcsOf(node);
        for (var arc = firstArc; arc < endArc; arc++)
        {
            // Most arcs are no quicker than a chain that begins with an earlier one, and so cannot help to any ancestor.
            var upperNode = hierarchy.UpperEndOfArc[arc];
            var shortcut = shortcuts[arc];
            if (shortcut.Seconds < seconds[hierarchy.DepthOf(upperNode)])
            {
                var onward = Of(upperNode);
                MinPlus.RelaxWithParts(seconds, waitSeconds, onward.Seconds, onward.WaitSeconds, shortcut.Seconds, shortcut.WaitSeconds);
            }
        }

        rows[node] = new Row(seconds, waitSeconds, version);
    }

    /// <summary>One node's times, by the ancestor's depth. The last is the node's own, which is 0.</summary>
    /// <param name="WaitSeconds">The part of each time that is waits.</param>
    internal readonly record struct Row(double[] Seconds, double[] WaitSeconds, int Version);
}
