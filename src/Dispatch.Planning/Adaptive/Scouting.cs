using Dispatch.Planning.Blockages;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Search;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Adaptive;

/// <summary>Says which zones an idle robot should look at, so that the fleet hears at once when a blockage clears.</summary>
/// <remarks>
/// A robot looks either from its post, which is the node where it waits for work, or by driving past on the way to its post.
/// </remarks>
internal sealed class Scouting(SiteGraph site, OnlineGraph graph, AdaptiveOptions options)
{
    // A zone's worth is in seconds: to keep the zone in sight, a robot accepts a post where the next task would wait that much longer.
    private const double WorthOfAnyZone = 2;
    private const double WorthOfBlockedZone = 50;

    // Tasks that are held at their pickups go on only once someone has seen their zone clear.
    private const double WorthOfAwaitedZone = 50;
    private const double MaxAwaitedUnseenSeconds = 300;

    private const int MaxZonesWatched = 12;

    // A zone is worth driving by only while its chance of being blocked is this much above the usual.
    private const double MinExcessChance = 0.1;

    private readonly double[] worthOfZone = new double[site.ZoneCount];
    private readonly bool[] isAwaited = new bool[site.ZoneCount];

    private readonly bool[] canBeWatchedFromAPost =
        [.. Enumerable.Range(0, site.ZoneCount).Select(zone => site.NodesSeeing(zone).Any(site.MayWaitAt))];

    /// <summary>The zones that are most worth watching in this round.</summary>
    public List<int> ZonesWorthWatching { get; } = [];

    public double WorthOfWatching(int zone) => worthOfZone[zone];

    /// <summary>Works out what each zone is worth watching in this round.</summary>
    /// <param name="held">The tasks that the round leaves out.</param>
    public void Update(Snapshot snapshot, Schedule[] schedules, List<HeldTask> held)
    {
        Array.Clear(isAwaited);
        Array.Clear(worthOfZone);
        ZonesWorthWatching.Clear();

        // No zone matters before there has been any work.
        if (!options.Scouts || snapshot.RecentPickups.Count == 0)
        {
            return;
        }

        foreach (var task in held)
        {
            if (task.Zone is { } zone)
            {
                isAwaited[zone] = true;
            }
        }

        for (var zone = 0; zone < worthOfZone.Length; zone++)
        {
            worthOfZone[zone] = WorthOf(snapshot.Zones[zone], isAwaited[zone], snapshot.NowSeconds);
        }

        foreach (var schedule in schedules)
        {
            if (!schedule.IsIdle)
            {
                ClearZonesWatchedBy(schedule, snapshot);
            }
        }

        ListZonesWorthWatching();
    }

    /// <summary>
    /// Sends the nearest idle robot past each blockage that may have cleared by now, if tasks wait for it or no robot can wait beside it.
    /// None can beside a lift that is seen only from its cabin, nor on a site where idle robots must park.
    /// </summary>
    /// <param name="posts">For each robot, the node that it is to end up at.</param>
    /// <returns>For each robot, the node to go by on the way to its post, if any.</returns>
    public int?[] ChooseDriveBys(Snapshot snapshot, Schedule[] idleSchedules, int[] posts, bool mustPark)
    {
        var viewpointOfRobot = new int?[posts.Length];
        foreach (var zone in ZonesWorthWatching)
        {
            var maxSeconds = MaxSecondsToDriveForALook(zone, snapshot, mustPark);
            if (maxSeconds == 0)
            {
                continue;
            }

            var available = idleSchedules.Where(schedule => viewpointOfRobot[schedule.Robot] is null && IsFreeToLook(schedule.Robot));
            var trip = ShortestTripToSee(zone, available.Select(schedule => schedule.Robot), snapshot, posts);
            if (trip.Seconds < maxSeconds)
            {
                viewpointOfRobot[trip.Robot] = trip.Viewpoint;
            }
        }

        return viewpointOfRobot;

        bool IsFreeToLook(int robot) =>
            snapshot.Robots[robot].Battery?.Charge is null && (!mustPark || site.IsTagged(posts[robot], NodeTags.Parking));
    }

    private static double WorthOf(ZoneBelief belief, bool isAwaited, double nowSeconds)
    {
        if (belief.IsClosedAt(nowSeconds) || belief.IsWatched)
        {
            return 0;
        }

        if (isAwaited)
        {
            return WorthOfAwaitedZone;
        }

        // News of a zone that is often blocked is soon stale, and chasing that news is mostly wasted driving.
        var freeShare = 1 - belief.Rates.BlockedShare;
        var blockedChance = belief.ForecastAt(nowSeconds).BlockedProbability;
        return WorthOfAnyZone + (WorthOfBlockedZone * freeShare * freeShare * blockedChance);
    }

    /// <summary>Whether a zone is still unusually likely to be blocked, and has gone unseen for half of a blockage's length.</summary>
    private static bool IsDueForALook(ZoneBelief belief, double nowSeconds)
    {
        if (belief.LastSeen is not { } seen)
        {
            return false;
        }

        var forecast = belief.ForecastAt(nowSeconds);
        var isUnusuallyLikely = forecast.BlockedProbability > belief.Rates.BlockedShare + MinExcessChance;
        var waitIfBlockedSeconds = forecast.ExpectedWaitSeconds / forecast.BlockedProbability;
        return isUnusuallyLikely && nowSeconds - seen.AtSeconds > waitIfBlockedSeconds / 2;
    }

    /// <returns>0 if no look is due.</returns>
    private double MaxSecondsToDriveForALook(int zone, Snapshot snapshot, bool mustPark)
    {
        // A zone that is worth a look in spite of its sensor is one whose sensor may be stuck. That belief never fades, so the tasks that
        // wait for the zone need a look however far away it is.
        var belief = snapshot.Zones[zone];
        if (isAwaited[zone] && belief.LastSeen is { Continuous: true })
        {
            return double.PositiveInfinity;
        }

        var isLongUnseen = snapshot.NowSeconds - belief.LastSeen?.AtSeconds > MaxAwaitedUnseenSeconds;
        if (isAwaited[zone] && isLongUnseen)
        {
            return Limits.LongWaitSeconds;
        }

        // Any other look is worth a drive of at most half the length of an average blockage.
        var needsADriveBy = mustPark || !canBeWatchedFromAPost[zone];
        return needsADriveBy && IsDueForALook(belief, snapshot.NowSeconds) ? belief.Rates.MeanBlockedSeconds / 2 : 0;
    }

    /// <summary>
    /// Sets a zone's worth to 0 if a busy robot is watching it already: the robot stands at the blocked zone, and expects a long wait on
    /// the way to its next stop.
    /// </summary>
    private void ClearZonesWatchedBy(Schedule schedule, Snapshot snapshot)
    {
        foreach (var zone in site.ZonesSeenFrom(snapshot.Robots[schedule.Robot].Node))
        {
            var belief = snapshot.Zones[zone];
            var expectsLongWait = schedule.LegsTo[0].WaitSeconds > belief.Rates.MeanBlockedSeconds / 2;
            if (belief.LastSeen is { Blocked: true } && expectsLongWait)
            {
                worthOfZone[zone] = 0;
            }
        }
    }

    private void ListZonesWorthWatching()
    {
        for (var zone = 0; zone < worthOfZone.Length; zone++)
        {
            if (worthOfZone[zone] > 0)
            {
                ZonesWorthWatching.Add(zone);
            }
        }

        if (site.ZoneCount > MaxZonesWatched)
        {
            var worthiest = ZonesWorthWatching.OrderByDescending(WorthOfWatching).Take(MaxZonesWatched).ToList();
            ZonesWorthWatching.Clear();
            ZonesWorthWatching.AddRange(worthiest);
        }
    }

    /// <summary>The shortest trip to a node that sees the zone and leads on to the robot's post. It is infinite if none does.</summary>
    private (float Seconds, int Robot, int Viewpoint) ShortestTripToSee(int zone, IEnumerable<int> robots, Snapshot snapshot, int[] posts)
    {
        // Tuples compare by their first member, and then by the next.
        var shortest = (Seconds: float.PositiveInfinity, Robot: 0, Viewpoint: 0);
        foreach (var robot in robots)
        {
            foreach (var viewpoint in site.NodesSeeing(zone))
            {
                var leg = graph.LegBetween(snapshot.Robots[robot].Node, viewpoint);
                var trip = (leg.Seconds, robot, viewpoint);
                if (trip.CompareTo(shortest) < 0 && graph.HasWayBack(posts[robot], viewpoint))
                {
                    shortest = trip;
                }
            }
        }

        return shortest;
    }
}
