using Dispatch.Planning.Blockages;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Adaptive;

/// <summary>Works out each zone's price: the seconds that blockages and closures are expected to add to a path through it.</summary>
/// <remarks>A robot that finds a zone blocked waits or goes round, whichever is quicker. So the detour caps the zone's wait.</remarks>
internal sealed class ZonePrices(SiteGraph site)
{
    // Paths are chosen before anyone knows when each zone will be reached, so by the forecast for this far ahead.
    private const double SoonSeconds = 5;

    // A robot that has to go round has mostly driven some way toward the zone for nothing.
    private const double TurningBackSeconds = 30;

    // A lift that is out for hours now and then would swamp the mean, and make every deadline look alike. But a task is late or not by
    // the first minutes of its wait.
    private const double MaxTypicalWaitSeconds = 200;

    // The most that a blockage counts for while it is very unlikely. The limit grows with its chance.
    private const double MaxUnlikelyWaitSeconds = 3000;

    private readonly ZoneDetour[] detours = ZoneDetour.OfEachZone(site);
    private readonly ZoneBelief[] beliefs = new ZoneBelief[site.ZoneCount];
    private readonly ZoneForecast[] forecastsSoon = new ZoneForecast[site.ZoneCount];
    private readonly double[] uncappedWaitsSoon = new double[site.ZoneCount];
    private readonly double[] detourSeconds = new double[site.ZoneCount];
    private readonly double[] pricesSoon = new double[site.ZoneCount];

    /// <summary>Each zone's price for a robot that gets there shortly. Paths are chosen by these prices.</summary>
    public ReadOnlySpan<double> PricesSoon => pricesSoon;

    /// <summary>The mean length of a wait that does happen, over all zones.</summary>
    public double TypicalWaitSeconds { get; private set; }

    public void Update(Snapshot snapshot)
    {
        var soonSeconds = snapshot.NowSeconds + SoonSeconds;
        for (var zone = 0; zone < beliefs.Length; zone++)
        {
            beliefs[zone] = snapshot.Zones[zone];
            forecastsSoon[zone] = ForecastAfterClosure(zone, soonSeconds);
            uncappedWaitsSoon[zone] = beliefs[zone].KnownWaitSeconds(soonSeconds) + forecastsSoon[zone].ExpectedWaitSeconds;
        }

        // A detour may pass other zones, so detours are timed only once every zone's wait is known.
        for (var zone = 0; zone < beliefs.Length; zone++)
        {
            detourSeconds[zone] = detours[zone].SecondsWith(uncappedWaitsSoon);
            pricesSoon[zone] = PriceOf(zone, soonSeconds, forecastsSoon[zone]);
        }

        TypicalWaitSeconds = Math.Min(MaxTypicalWaitSeconds, MeanBlockageSeconds());
    }

    /// <summary>The other zones on the way round a zone, if going round is quicker than the expected wait. Otherwise null.</summary>
    public int[]? ZonesOnQuickerDetour(int zone) =>
        detourSeconds[zone] < forecastsSoon[zone].ExpectedWaitSeconds ? detours[zone].Zones : null;

    /// <summary>A zone's price for a robot that gets there at a given time.</summary>
    public double PriceAt(int zone, double arrivalSeconds) => PriceOf(zone, arrivalSeconds, ForecastAfterClosure(zone, arrivalSeconds));

    /// <summary>Times a path. Each zone is priced once, for the time of first reaching it.</summary>
    /// <param name="steps">If given, this route is extended along the path.</param>
    public Leg LegAlong(ReadOnlySpan<int> edges, double departureSeconds, double speedFactor, List<RouteStep>? steps = null)
    {
        var driveSeconds = 0.0;
        var waitSeconds = 0.0;
        for (var index = 0; index < edges.Length; index++)
        {
            var edge = edges[index];
            foreach (var zone in site.ZonesOf(edge))
            {
                var isPaidFor = edges[..index].ContainsAny(site.EdgesOf(zone));
                if (!isPaidFor)
                {
                    waitSeconds += PriceAt(zone, ClockSeconds());
                }
            }

            driveSeconds += site.TravelSeconds[edge];
            steps?.Add(new RouteStep(site.OtherEnd(edge, steps[^1].Node), edge, ClockSeconds()));
        }

        return new Leg((float)driveSeconds, (float)waitSeconds);

        double ClockSeconds() => departureSeconds + (driveSeconds / speedFactor) + waitSeconds;
    }

    private static double CappedWaitSeconds(BlockageOdds odds, double capSeconds) =>
        odds.Probability * Math.Min(odds.MeanSeconds, capSeconds);

    private ZoneForecast ForecastAfterClosure(int zone, double arrivalSeconds) =>
        beliefs[zone].ForecastAt(beliefs[zone].OpenAt(arrivalSeconds));

    private double PriceOf(int zone, double arrivalSeconds, ZoneForecast forecast)
    {
        // A zone that is surely blocked must cost more than its detour, or the robot would stand there on a tie.
        var capSeconds = TurningBackSeconds + (detourSeconds[zone] * (1 + forecast.BlockedProbability));

        // An outage of hours that is unlikely would add minutes to every trip, though hardly any trip meets it. So a zone's wait counts in
        // full only as its blockage becomes certain.
        var freeChance = 1 - forecast.BlockedProbability;
        capSeconds = Math.Min(capSeconds, MaxUnlikelyWaitSeconds / (freeChance * freeChance));

        // A closure has a known end, so paths are planned round it from the start, and its wait counts in full. Chance blockages come in
        // two kinds, brief and lasting, and each is capped by itself.
        var closedSeconds = beliefs[zone].KnownWaitSeconds(arrivalSeconds);
        return closedSeconds + CappedWaitSeconds(forecast.Brief, capSeconds) + CappedWaitSeconds(forecast.Lasting, capSeconds);
    }

    /// <summary>The zones' mean blockages, each weighed by how often a robot finds that zone blocked.</summary>
    private double MeanBlockageSeconds()
    {
        var weightedSeconds = 0.0;
        var totalWeight = 0.0;
        for (var zone = 0; zone < beliefs.Length; zone++)
        {
            var rates = beliefs[zone].Rates;
            weightedSeconds += rates.BlockedShare * rates.MeanBlockedSeconds;
            totalWeight += rates.BlockedShare;
        }

        return totalWeight > 0 ? weightedSeconds / totalWeight : 0;
    }
}
