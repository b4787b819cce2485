using Dispatch.Planning.Blockages;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Adaptive;

/// <summary>A wait on a trip, at zones that are known to be shut.</summary>
/// <param name="Zone">The zone that is expected to open last. It means nothing if there is no wait.</param>
/// <param name="OpensInSeconds">When that is, leaving out blockages that have not been seen.</param>
internal readonly record struct ShutWait(double Seconds, int Zone, double OpensInSeconds)
{
    public static ShutWait None => default;

    public bool Exists => Seconds > 0;

    /// <summary>Whether the wait cuts a task off. A robot stands by an urgent or stat task for twice as long as by a routine one.</summary>
    public bool IsLongFor(Delivery delivery)
    {
        var maxSeconds = delivery.Priority == Priority.Routine ? Limits.LongWaitSeconds / 2 : Limits.LongWaitSeconds;
        return Seconds >= maxSeconds;
    }

    /// <summary>Zones that are shut at the same time are waited out together, so the longer wait is the whole wait.</summary>
    public ShutWait TogetherWith(ShutWait other)
    {
        var last = other.OpensInSeconds > OpensInSeconds ? other : this;
        return last with { Seconds = Math.Max(Seconds, other.Seconds) };
    }
}

/// <summary>Knows which zones are shut in a round, by a closure or a seen blockage, and which trips must wait for them.</summary>
/// <remarks>A zone that merely might be blocked is not shut, however long its blockages are. Only going there would tell.</remarks>
internal sealed class ShutZones(SiteGraph site, OnlineGraph graph)
{
    // A shorter wait is not worth planning round.
    private const double MinWaitSeconds = 60;

    // A sighting counts until it has faded by half toward the zone's usual chance of being blocked.
    private const double MinShareRemembered = 0.5;

    private readonly ShutWait[] waitAtZone = new ShutWait[site.ZoneCount];
    private readonly Dictionary<(int From, int To), ShutWait> waitOfTrip = [];
    private readonly List<int> path = [];
    private readonly bool[] isShutForLong = new bool[site.ZoneCount];
    private DeadEnds? deadEnds;

    public bool AreAny { get; private set; }

    /// <summary>The nodes that a robot could not get back from, with the zones left out that are shut for long.</summary>
    public DeadEnds DeadEnds => deadEnds ??= DeadEnds.Of(site, IsEdgeShutForLong);

    public void Update(Snapshot snapshot, ZonePrices prices)
    {
        waitOfTrip.Clear();
        AreAny = false;
        for (var zone = 0; zone < waitAtZone.Length; zone++)
        {
            var belief = snapshot.Zones[zone];
            var price = prices.PricesSoon[zone];
            var isShut = price >= MinWaitSeconds && IsKnownToBeShut(belief, snapshot.NowSeconds) && !HasOpenDetour(zone, snapshot, prices);
            var opensInSeconds = belief.LastSeen is { Blocked: true } ? price : belief.KnownWaitSeconds(snapshot.NowSeconds);
            waitAtZone[zone] = isShut ? new ShutWait(price, zone, opensInSeconds) : ShutWait.None;
            AreAny |= isShut;

            var isLong = waitAtZone[zone].Seconds >= Limits.LongWaitSeconds;
            if (isLong != isShutForLong[zone])
            {
                isShutForLong[zone] = isLong;
                deadEnds = null;
            }
        }
    }

    /// <summary>The wait on the quickest path between two nodes. There is none if there is no path.</summary>
    public ShutWait WaitBetween(int from, int to)
    {
        if (!waitOfTrip.TryGetValue((from, to), out var wait))
        {
            wait = Measure(from, to);
            waitOfTrip[(from, to)] = wait;
        }

        return wait;
    }

    private static bool IsKnownToBeShut(in ZoneBelief belief, double nowSeconds)
    {
        if (belief.IsClosedAt(nowSeconds))
        {
            return true;
        }

        var minChance = double.Lerp(belief.Rates.BlockedShare, 1, MinShareRemembered);
        return belief.LastSeen is { Blocked: true } && belief.ForecastAt(nowSeconds).BlockedProbability >= minChance;
    }

    /// <summary>A path may try a blocked zone first, but a robot that would then go round it does not wait.</summary>
    private static bool HasOpenDetour(int zone, Snapshot snapshot, ZonePrices prices)
    {
        if (snapshot.Zones[zone].IsClosedAt(snapshot.NowSeconds) || prices.ZonesOnQuickerDetour(zone) is not { } others)
        {
            return false;
        }

        return !others.Any(other => IsKnownToBeShut(snapshot.Zones[other], snapshot.NowSeconds));
    }

    private bool IsEdgeShutForLong(int edge) => site.ZonesOf(edge).ToArray().Any(zone => isShutForLong[zone]);

    private ShutWait Measure(int from, int to)
    {
        // Following a path is slow, and most paths have too little wait to pass a shut zone.
        var leg = graph.LegBetween(from, to);
        if (float.IsInfinity(leg.Seconds) || leg.WaitSeconds < MinWaitSeconds)
        {
            return ShutWait.None;
        }

        path.Clear();
        graph.AppendPath(from, to, path);

        var wait = ShutWait.None;
        foreach (var edge in path)
        {
            foreach (var zone in site.ZonesOf(edge))
            {
                wait = wait.TogetherWith(waitAtZone[zone]);
            }
        }

        return wait;
    }
}
