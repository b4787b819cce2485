using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;

namespace Dispatch.Cli.Demo;

/// <summary>Blocks the way just ahead of a robot, until the demo has shown both a detour and a wait.</summary>
/// <remarks>
/// Left to chance, a robot may meet no blockage for many minutes. One blockage is staged where there is a good way round, and one where
/// there is none. What to do about them is still the service's choice.
/// </remarks>
internal sealed class BlockageStager(Site site, RealTimeWorld world, Narrator narrator)
{
    private const double SecondsBlockedAfterArrival = 15;

    // At first only the site's own zones are blocked, since the narration can name them. After this long, any edge may be.
    private static readonly TimeSpan ZonesOnlyFor = TimeSpan.FromSeconds(30);

    private readonly DrivingTimes drivingTimes = new(site);

    // For a detour and for a wait, when the last blockage that was staged to show it ends.
    private readonly Dictionary<Topic, TimeSpan> stagedUntil = [];

    /// <summary>May block the second edge of a leg (a robot's way to its next action), as the robot sets off along the first.</summary>
    /// <param name="arrivalSeconds">How long the robot takes to reach the second edge.</param>
    public void StageAhead(IReadOnlyList<RouteStep> leg, double arrivalSeconds)
    {
        var hasShownBoth = narrator.HasTold(Topic.Detour) && narrator.HasTold(Topic.Wait);
        if (hasShownBoth || !world.MayBlock || ZoneToBlock(leg) is not { } zone)
        {
            return;
        }

        var outcome = LikelyOutcome(zone, from: leg[0].Node, to: leg[^1].Node);
        var isBeingStaged = narrator.Elapsed < stagedUntil.GetValueOrDefault(outcome);
        if (narrator.HasTold(outcome) || isBeingStaged)
        {
            return;
        }

        var seconds = arrivalSeconds + SecondsBlockedAfterArrival;
        stagedUntil[outcome] = narrator.Elapsed + TimeSpan.FromSeconds(seconds);
        world.Block(zone, seconds);
    }

    private static ZoneRates RatesOf(Zone zone) => new(
        zone.MeanFreeSeconds ?? ZoneRates.Assumed.MeanFreeSeconds,
        zone.MeanBlockedSeconds ?? ZoneRates.Assumed.MeanBlockedSeconds);

    /// <summary>The zone of the leg's second edge. Null if the leg does not suit a staged blockage.</summary>
    private Zone? ZoneToBlock(IReadOnlyList<RouteStep> leg)
    {
        var isBlockedAlready = leg.Any(step => world.IsBlocked(step.Edge!));
        if (leg.Count < 2 || isBlockedAlready || world.ZoneOf(leg[1].Edge!) is not { } zone)
        {
            return null;
        }

        var anyEdgeWillDo = site.Zones.Count == 0 || narrator.Elapsed >= ZonesOnlyFor;
        return anyEdgeWillDo || world.IsKnownToBlock(zone) ? zone : null;
    }

    /// <summary>Guesses whether the service would send a robot round the zone, or have it wait.</summary>
    private Topic LikelyOutcome(Zone blocked, string from, string to)
    {
        var waitingSeconds = RatesOf(blocked).MeanBlockedSeconds + TripSeconds(zoneDelaySeconds: 0);
        var detourSeconds = TripSeconds(zoneDelaySeconds: double.PositiveInfinity);
        return detourSeconds < waitingSeconds ? Topic.Detour : Topic.Wait;

        double TripSeconds(double zoneDelaySeconds)
        {
            var seconds = drivingTimes.SecondsFrom(from, edge => blocked.Edges.Contains(edge.Id) ? zoneDelaySeconds : DelaySeconds(edge));
            return seconds.GetValueOrDefault(to, double.PositiveInfinity);
        }
    }

    /// <summary>The wait to expect at an edge. It is infinite while the edge is blocked.</summary>
    private double DelaySeconds(Edge edge)
    {
        if (world.IsBlocked(edge.Id))
        {
            return double.PositiveInfinity;
        }

        if (world.ZoneOf(edge.Id) is not { } zone || !world.IsKnownToBlock(zone))
        {
            return 0;
        }

        var rates = RatesOf(zone);
        return rates.BlockedShare * rates.MeanBlockedSeconds;
    }
}
