using Dispatch.Planning.Blockages;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Adaptive;

/// <summary>What passing each zone is expected to cost. A robot that finds it blocked waits or goes round, whichever is the less.</summary>
internal sealed class ZonePrices(SiteGraph site)
{
    private const double SoonSeconds = 5;

    // A robot that has to go round has mostly driven some way toward the zone for nothing.
    private const double TurningBackSeconds = 30;

    private readonly WayRound[] waysRound = WayRound.OfEachZone(site);
    private readonly double[] roundSeconds = new double[site.Site.Zones.Count];
    private readonly double[] soon = new double[site.Site.Zones.Count];
    private IReadOnlyList<ZoneBelief> zones = [];

    /// <summary>Each zone's price for a robot that gets there shortly, which is what paths are chosen by.</summary>
    public ReadOnlySpan<double> Soon => soon;

    /// <summary>The mean length of a wait that does happen.</summary>
    public double TypicalWaitSeconds { get; private set; }

    public void Update(Snapshot snapshot)
    {
        zones = snapshot.Zones;
        var (at, waits, chances) = (snapshot.NowSeconds + SoonSeconds, 0.0, 0.0);
        for (var zone = 0; zone < soon.Length; zone++)
        {
            soon[zone] = zones[zone].KnownWaitSeconds(at) + zones[zone].ForecastAt(zones[zone].OpenAt(at)).ExpectedWaitSeconds;
            waits += zones[zone].Rates.BlockedShare * zones[zone].Rates.MeanBlockedSeconds;
            chances += zones[zone].Rates.BlockedShare;
        }

        for (var zone = 0; zone < soon.Length; zone++)
        {
            roundSeconds[zone] = waysRound[zone].SecondsWith(soon);
        }

        for (var zone = 0; zone < soon.Length; zone++)
        {
            soon[zone] = At(zone, at);
        }

        TypicalWaitSeconds = chances > 0 ? waits / chances : 0;
    }

    public double At(int zone, double arrivalSeconds)
    {
        // A zone that is surely blocked must cost more than its way round, or the robot would stand there on a tie.
        var forecast = zones[zone].ForecastAt(zones[zone].OpenAt(arrivalSeconds));
        var most = TurningBackSeconds + (roundSeconds[zone] * (1 + forecast.BlockedProbability));

        // A closure is no gamble that a way round could cap.
        return zones[zone].KnownWaitSeconds(arrivalSeconds) + Capped(forecast.Brief, most) + Capped(forecast.Lasting, most);
    }

    /// <summary>Follows a path, pricing each zone once, at the time of reaching it.</summary>
    /// <param name="steps">If given, is extended along the path.</param>
    public Leg Follow(ReadOnlySpan<int> edges, double departureSeconds, double speedFactor, List<RouteStep>? steps = null)
    {
        var (drive, wait) = (0.0, 0.0);
        for (var index = 0; index < edges.Length; index++)
        {
            foreach (var zone in site.ZonesOf(edges[index]))
            {
                wait += Passes(edges[..index], zone) ? 0 : At(zone, departureSeconds + (drive / speedFactor) + wait);
            }

            drive += site.TravelSeconds[edges[index]];
            steps?.Add(
                new RouteStep(site.OtherEnd(edges[index], steps[^1].Node), edges[index], departureSeconds + (drive / speedFactor) + wait));
        }

        return new Leg((float)drive, (float)wait);
    }

    private static double Capped(BlockageOdds odds, double mostSeconds) => odds.Probability * Math.Min(odds.MeanSeconds, mostSeconds);

    private bool Passes(ReadOnlySpan<int> edges, int zone) => edges.ContainsAny(site.EdgesOf(zone));
}
