using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Routing;

/// <summary>The site with a wait added to each crossing of a zone (equation 2.7), so that no blockage ever disconnects it.</summary>
internal abstract class OnlineGraph(SiteGraph site, Crossing[] crossings) : TravelTimes(site)
{
    // Within these limits, rounding can never make a path that goes in a circle look as quick as one that does not.
    private const double LongestWaitSeconds = 1e8;
    private const double ShortestCrossingSeconds = 1e-3;

    private readonly double[] zoneWaits = new double[site.Site.Zones.Count];

    protected Crossing[] Crossings => crossings;

    protected double[] CrossingSeconds { get; } = new double[crossings.Length];

    /// <summary>Changes with the waits, so that what was worked out from the old ones can be told apart without clearing it.</summary>
    protected int Version { get; private set; }

    /// <summary>Gives a maker of graphs that share all that does not depend on the waits.</summary>
    public static Func<OnlineGraph> Maker(SiteGraph site, Crossing[] crossings)
    {
        var regions = new Regions(site);
        return OverlayGraph.Suits(regions) ? () => new OverlayGraph(site, crossings, regions) : () => new SearchedGraph(site, crossings);
    }

    public void SetWaits(ReadOnlySpan<double> waitSeconds)
    {
        if (Version > 0 && waitSeconds.SequenceEqual(zoneWaits))
        {
            return;
        }

        Version++;
        waitSeconds.CopyTo(zoneWaits);
        for (var index = 0; index < crossings.Length; index++)
        {
            var seconds = Math.Max(crossings[index].TravelSeconds, ShortestCrossingSeconds);
            foreach (var zone in crossings[index].Zones)
            {
                seconds += WaitSeconds(zone, 0);
            }

            CrossingSeconds[index] = seconds;
        }
    }

    /// <summary>The part of the quickest path's time that is waits.</summary>
    public abstract double WaitSecondsBetween(int from, int to);

    public Leg LegBetween(int from, int to) => LegOf(from, to, Seconds(from, to, 0));

    /// <summary>Splits the quickest path's time into driving and waits.</summary>
    public Leg LegOf(int from, int to, double seconds)
    {
        var wait = seconds is > 0 and < double.PositiveInfinity ? WaitSecondsBetween(from, to) : 0;
        return new Leg((float)(seconds - wait), (float)wait);
    }

    protected double WaitSecondsOf(int crossing) => CrossingSeconds[crossing] - crossings[crossing].TravelSeconds;

    protected override double WaitSeconds(int zone, double arrivalSeconds) => Math.Min(zoneWaits[zone], LongestWaitSeconds);
}
