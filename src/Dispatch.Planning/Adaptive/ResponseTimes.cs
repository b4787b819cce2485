using Dispatch.Planning.Routing;
using Dispatch.Planning.Search;

namespace Dispatch.Planning.Adaptive;

/// <summary>How long a robot would take from a node to each point where the next task may appear. Measured once a round.</summary>
internal sealed class ResponseTimes(LegTable legs)
{
    // A second of expected wait hides a risk that a second of driving does not.
    private const double WaitFactor = 1.5;

    private readonly Dictionary<int, double[]> rowOfNode = [];
    private readonly List<int> placeOfPoint = [];

    // The rows are reused from round to round, since allocating them would be much of a small round's work.
    private readonly Stack<double[]> spareRows = [];

    /// <summary>A leg's time, with its waits counted for more than its driving.</summary>
    public static double CautiousSeconds(Leg leg) => leg.DriveSeconds + (WaitFactor * leg.WaitSeconds);

    public void StartRound(DemandPoint[] points)
    {
        foreach (var row in rowOfNode.Values)
        {
            spareRows.Push(row);
        }

        rowOfNode.Clear();
        placeOfPoint.Clear();
        foreach (var point in points)
        {
            placeOfPoint.Add(legs.PlaceOf(point.Node));
        }
    }

    /// <summary>The <see cref="CautiousSeconds"/> from a node to each point.</summary>
    public ReadOnlySpan<double> From(int node)
    {
        if (!rowOfNode.TryGetValue(node, out var row))
        {
            row = MeasureFrom(node);
            rowOfNode[node] = row;
        }

        return row.AsSpan(0, placeOfPoint.Count);
    }

    private double[] MeasureFrom(int node)
    {
        if (!spareRows.TryPop(out var row))
        {
            row = new double[DemandForecast.MaxPoints];
        }

        var place = legs.PlaceOf(node);
        for (var point = 0; point < placeOfPoint.Count; point++)
        {
            row[point] = CautiousSeconds(legs[place, placeOfPoint[point]]);
        }

        return row;
    }
}
