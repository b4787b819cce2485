using Dispatch.Planning.Search;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Adaptive;

/// <summary>Which zones an idle robot should look at, so that the fleet hears at once when one clears.</summary>
internal sealed class Scouting(SiteGraph site, LegTable legs, AdaptiveOptions options)
{
    private const double WorthOfAny = 2;
    private const double WorthOfBlocked = 50;
    private const int MostZones = 12;

    // A zone is worth a trip while it is this much likelier to be blocked than usual.
    private const double LeastSurprise = 0.1;

    private readonly double[] worth = new double[site.Site.Zones.Count];

    /// <summary>In the seconds that <see cref="IdlePosts"/> prices by.</summary>
    public double WorthOfWatching(int zone) => worth[zone];

    public void Update(Snapshot snapshot, Schedule[] schedules)
    {
        // No zone matters before there has been any work.
        Array.Clear(worth);
        for (var zone = 0; zone < worth.Length && options.Scouts && snapshot.RecentPickups.Count > 0; zone++)
        {
            // News of a zone that is often blocked is soon stale, and chasing it is mostly driving.
            var belief = snapshot.Zones[zone];
            var freeShare = 1 - belief.Rates.BlockedShare;
            var blocked = belief.ForecastAt(snapshot.NowSeconds).BlockedProbability;
            worth[zone] = belief.ClosedUntilSeconds > snapshot.NowSeconds
                ? 0
                : WorthOfAny + (WorthOfBlocked * freeShare * freeShare * blocked);
        }

        foreach (var schedule in schedules)
        {
            foreach (var zone in schedule.Count > 0 ? site.ZonesSeenFrom(snapshot.Robots[schedule.Robot].Node) : [])
            {
                // A busy robot that waits there is watching it already.
                var belief = snapshot.Zones[zone];
                worth[zone] = belief.LastSeen is { Blocked: true } && schedule.LegsTo[0].WaitSeconds > belief.Rates.MeanBlockedSeconds / 2
                    ? 0
                    : worth[zone];
            }
        }
    }

    /// <summary>The nodes from which the zones most worth watching can be seen.</summary>
    public IEnumerable<int> Viewpoints() => MostWorthWatching().SelectMany(site.NodesSeeing);

    /// <summary>Where robots may stop only to park, the nearest idle one drives by each blockage that is due to have cleared.</summary>
    /// <returns>For each robot, the node to go by on the way to its post, if any.</returns>
    public int?[] DriveBys(Snapshot snapshot, Schedule[] schedules, int[] posts)
    {
        var viewpoints = new int?[schedules.Length];
        foreach (var zone in MostWorthWatching().Where(zone => IsDueALook(snapshot, zone)))
        {
            var (seconds, robot, node) = schedules
                .Where(schedule => schedule.Count == 0 && viewpoints[schedule.Robot] is null
                    && snapshot.Robots[schedule.Robot].Battery?.Charge is null
                    && site.IsTagged(posts[schedule.Robot], NodeTags.Parking))
                .SelectMany(_ => site.NodesSeeing(zone), (schedule, end) =>
                    (legs[schedule.Departures[0].Place, legs.PlaceOf(end)].Seconds, schedule.Robot, Node: end))
                .Where(trip => site.Connects(trip.Node, posts[trip.Robot]))
                .DefaultIfEmpty((Seconds: float.PositiveInfinity, Robot: 0, Node: 0))
                .Min();
            if (seconds < snapshot.Zones[zone].Rates.MeanBlockedSeconds / 2)
            {
                viewpoints[robot] = node;
            }
        }

        return viewpoints;
    }

    private static bool IsDueALook(Snapshot snapshot, int zone)
    {
        var belief = snapshot.Zones[zone];
        var forecast = belief.ForecastAt(snapshot.NowSeconds);
        return forecast.BlockedProbability > belief.Rates.BlockedShare + LeastSurprise
            && snapshot.NowSeconds - belief.LastSeen?.AtSeconds > forecast.ExpectedWaitSeconds / forecast.BlockedProbability / 2;
    }

    private IEnumerable<int> MostWorthWatching()
    {
        var zones = Enumerable.Range(0, worth.Length).Where(zone => worth[zone] > 0);
        return worth.Length <= MostZones ? zones : zones.OrderByDescending(zone => worth[zone]).Take(MostZones);
    }
}
