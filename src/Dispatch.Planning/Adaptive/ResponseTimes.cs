using Dispatch.Planning.Routing;

namespace Dispatch.Planning.Adaptive;

/// <summary>How long a robot would take from a node to each point where the next task may appear. Measured once a round.</summary>
internal sealed class ResponseTimes(OnlineGraph graph)
{
    // An expected wait at a zone may turn out much longer, which driving does not. So it counts for more.
    private const double WaitFactor = 1.5;

    private readonly Dictionary<int, double[]> rowOfNode = [];
    private DemandPoint[] points = [];

    // The rows are reused from round to round, since allocating them would be much of a small round's work.
    private readonly Stack<double[]> spareRows = [];

    /// <summary>A trip's time, with its waits counted for more than its driving.</summary>
    public double CautiousSeconds(int from, int to)
    {
        var leg = graph.LegBetween(from, to);
        return leg.DriveSeconds + (WaitFactor * leg.WaitSeconds);
    }

    public void StartRound(DemandPoint[] roundPoints)
    {
        foreach (var row in rowOfNode.Values)
        {
            spareRows.Push(row);
        }

        rowOfNode.Clear();
        points = roundPoints;
    }

    /// <summary>The <see cref="CautiousSeconds"/> from a node to each point.</summary>
    public ReadOnlySpan<double> From(int node)
    {
        if (!rowOfNode.TryGetValue(node, out var row))
        {
            row = MeasureFrom(node);
            rowOfNode[node] = row;
        }

        return row.AsSpan(0, points.Length);
    }

    private double[] MeasureFrom(int node)
    {
        if (!spareRows.TryPop(out var row))
        {
            row = new double[DemandForecast.MaxPoints];
        }

        for (var point = 0; point < points.Length; point++)
        {
            row[point] = CautiousSeconds(node, points[point].Node);
        }

        return row;
    }
}
