using Dispatch.Planning.Graphs;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Routing;

/// <summary>
/// Finds quickest paths when each way through a zone, called a crossing, takes its driving time plus the wait now predicted there. The
/// thesis calls this the online graph (equation 2.7), since it changes as robots report what they see.
/// </summary>
/// <remarks>A blockage makes a crossing slower and never removes it. The waits do not depend on when a trip starts.</remarks>
internal abstract class OnlineGraph(SiteGraph site, ZoneCrossing[] crossings) : TravelTimes(site)
{
    // Within these limits, rounding can never make a path that goes in a circle look as quick as one that does not.
    protected const double MinStepSeconds = 1e-3;
    private const double MaxWaitSeconds = 1e8;

    private readonly double[] zoneWaitSeconds = new double[site.ZoneCount];

    protected ZoneCrossing[] Crossings => crossings;

    protected int EdgeCount { get; } = site.TravelSeconds.Length;

    /// <summary>For each crossing, its driving time plus its waits.</summary>
    protected double[] CrossingSeconds { get; } = new double[crossings.Length];

    /// <summary>Rises whenever the waits change, so that a result cached for older waits can be recognised without clearing it.</summary>
    protected int WaitsVersion { get; private set; }

    /// <summary>Makes the kind of graph that suits the site.</summary>
    public static OnlineGraph Create(SiteGraph site, ZoneCrossing[] crossings)
    {
        if (HierarchyGraph.Suits(site) && HierarchyGraph.TryCreate(site, crossings) is { } graph)
        {
            return graph;
        }

        return Create(site, crossings, new Regions(site));
    }

    /// <summary>Makes a graph for the thesis's policies, whose results depend on which of two equally quick paths is taken.</summary>
    /// <param name="regions">
    /// The parts of the site between its zones. They do not depend on the waits, so several graphs may share them.
    /// </param>
    public static OnlineGraph Create(SiteGraph site, ZoneCrossing[] crossings, Regions regions)
    {
        if (OverlayGraph.Suits(regions))
        {
            return new OverlayGraph(site, crossings, regions);
        }

        return new SearchedGraph(site, crossings);
    }

    /// <param name="waitSeconds">The wait at each zone.</param>
    public void SetWaits(ReadOnlySpan<double> waitSeconds)
    {
        var hasWaits = WaitsVersion > 0;
        if (hasWaits && waitSeconds.SequenceEqual(zoneWaitSeconds))
        {
            return;
        }

        WaitsVersion++;
        waitSeconds.CopyTo(zoneWaitSeconds);
        for (var index = 0; index < crossings.Length; index++)
        {
            var seconds = Math.Max(crossings[index].TravelSeconds, MinStepSeconds);
            foreach (var zone in crossings[index].Zones)
            {
                seconds += WaitSecondsAt(zone, arrivalSeconds: 0);
            }

            CrossingSeconds[index] = seconds;
        }
    }

    /// <summary>The quickest path's time, or infinity if there is no path.</summary>
    public double Seconds(int from, int to) => Seconds(from, to, departureSeconds: 0);

    /// <summary>Appends the edges of the quickest path, which must exist.</summary>
    public void AppendPath(int from, int to, List<int> edges) => AppendPath(from, to, departureSeconds: 0, edges);

    /// <summary>The quickest path's time, split into driving and waits. It is <see cref="Leg.Impassable"/> if there is no path.</summary>
    public abstract Leg LegBetween(int from, int to);

    /// <summary>
    /// The links of a graph whose paths take steps of two kinds: edges outside zones, and crossings. A step's number is the edge's index,
    /// or the number of edges plus the crossing's index.
    /// </summary>
    protected static Link[] StepLinks(SiteGraph site, ZoneCrossing[] crossings)
    {
        var edgeLinks = site.Links.Where(link => !site.IsInAnyZone(link.Edge));
        var crossingLinks = crossings.Select((crossing, index) => new Link(crossing.From, crossing.To, site.TravelSeconds.Length + index));
        return [.. edgeLinks, .. crossingLinks];
    }

    protected bool IsCrossing(int step) => step >= EdgeCount;

    protected void AppendEdgesOfStep(int step, List<int> edges)
    {
        if (IsCrossing(step))
        {
            edges.AddRange(crossings[step - EdgeCount].Edges);
        }
        else
        {
            edges.Add(step);
        }
    }

    /// <param name="waitSeconds">The part of the time that is waits.</param>
    protected static Leg LegOf(double seconds, double waitSeconds) => new((float)(seconds - waitSeconds), (float)waitSeconds);

    protected double WaitSecondsOf(int crossing) => CrossingSeconds[crossing] - crossings[crossing].TravelSeconds;

    protected override double WaitSecondsAt(int zone, double arrivalSeconds) => Math.Min(zoneWaitSeconds[zone], MaxWaitSeconds);
}
