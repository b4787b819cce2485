using Dispatch.Planning.Graphs;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Search;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Adaptive;

/// <summary>
/// Chooses the node where each idle robot waits, called its post. A good post is near work that the other robots would be slow
/// to reach, or in sight of a zone that matters.
/// </summary>
/// <remarks>
/// Each robot in turn takes the post with the lowest price, given the others' posts. Prices are in seconds of response time,
/// which is how long the next task would wait for a robot.
/// </remarks>
internal sealed class IdlePositioning(SiteGraph site, OnlineGraph graph, Scouting scouting, AdaptiveOptions options)
{
    private const double DrivingPrice = 0.3;
    private const double MinGain = 0.5;

    // One long response is worse than two of half the length, so a response of t seconds is priced at t × (1 + t / this).
    private const double DoublingSeconds = 180;
    private const double MaxResponseSeconds = 600;

    // A robot that has made this many more of the latest deliveries is relieved at its post by the less used one, so that wear is shared.
    private const int MaxLeadInDeliveries = 20;

    // These outweigh any response. So a robot parks only where it may, and beside another only if there is no free spot.
    private const double SharedSpotPrice = 1e6;
    private const double NoParkingPrice = 1e9;
    private const double ChargerInUsePrice = 2 * NoParkingPrice;

    private readonly DemandForecast demand = new(site);
    private readonly ResponseTimes responses = new(graph);
    private readonly HashSet<int> parkingNodes = [.. site.NodesTagged(NodeTags.Parking)];
    private readonly HashSet<int> chargersInUse = [];
    private readonly List<int> candidates = [];

    // These count the idle robots during a call of ChoosePosts, and are all zero between calls.
    private readonly int[] robotsPostedAtNode = new int[site.NodeCount];
    private readonly int[] robotsWatchingZone = new int[site.ZoneCount];

    // For each point (a node where the next task may appear), the soonest that any robot but the one now choosing could be there.
    private readonly double[] othersResponses = new double[DemandForecast.MaxPoints];

    private DemandPoint[] points = [];

    public bool HasParking => parkingNodes.Count > 0;

    private bool MovesIdleRobots => options.Repositions || options.Scouts;

    /// <returns>For each robot, busy or idle, the node that it is to end up at.</returns>
    public int[] ChoosePosts(Snapshot snapshot, Schedule[] schedules, Schedule[] idleSchedules)
    {
        var posts = new int[schedules.Length];
        foreach (var schedule in schedules)
        {
            posts[schedule.Robot] = PresentPost(snapshot.Robots[schedule.Robot], schedule);
        }

        if (!MovesIdleRobots)
        {
            return posts;
        }

        StartRound(snapshot);
        foreach (var schedule in idleSchedules)
        {
            AddToCounts(posts[schedule.Robot], +1);
        }

        foreach (var schedule in idleSchedules)
        {
            var robot = snapshot.Robots[schedule.Robot];

            // A robot that is to charge keeps its charger as its post. Any other chooses, and is left out of the counts meanwhile.
            if (robot.Battery?.Charge is null)
            {
                AddToCounts(posts[schedule.Robot], -1);
                UpdateOthersResponses(snapshot, schedule, schedules, posts);
                posts[schedule.Robot] = BestPost(robot.Node, schedule.Robot, posts);
                AddToCounts(posts[schedule.Robot], +1);
            }
        }

        foreach (var schedule in idleSchedules)
        {
            AddToCounts(posts[schedule.Robot], -1);
        }

        return posts;
    }

    /// <summary>Where the robot would end up if it were given no new post.</summary>
    private int PresentPost(RobotState robot, Schedule schedule)
    {
        if (!schedule.IsIdle)
        {
            return schedule.Visits[^1].Job.Delivery.Dropoff;
        }

        if (robot.Battery?.Charge is { } charge)
        {
            return charge.Node;
        }

        // A robot that had no stops was heading for a post. A robot that has just lost its stops was not.
        if (MovesIdleRobots && robot.Stops.Count == 0)
        {
            return site.EndOf(robot.Node, robot.Heading) ?? robot.Node;
        }

        return robot.Node;
    }

    private void StartRound(Snapshot snapshot)
    {
        points = options.Repositions ? demand.PointsAfter(snapshot.RecentPickups) : [];
        responses.StartRound(points);

        chargersInUse.Clear();
        for (var robot = 0; robot < snapshot.Robots.Count; robot++)
        {
            if (snapshot.Robots[robot].Battery?.Charge is { } charge)
            {
                chargersInUse.Add(charge.Node);
            }
        }

        candidates.Clear();
        if (HasParking)
        {
            candidates.AddRange(parkingNodes);
            return;
        }

        foreach (var point in points)
        {
            candidates.Add(point.Node);
        }

        foreach (var zone in scouting.ZonesWorthWatching)
        {
            candidates.AddRange(site.NodesSeeing(zone));
        }
    }

    private void AddToCounts(int post, int robots)
    {
        robotsPostedAtNode[post] += robots;
        foreach (var zone in site.ZonesSeenFrom(post))
        {
            robotsWatchingZone[zone] += robots;
        }
    }

    private int BestPost(int here, int robot, int[] posts)
    {
        var bestPost = posts[robot];
        if (bestPost != here && !graph.HasWayBack(here, bestPost))
        {
            bestPost = here;
        }

        var priceToBeat = PriceOfPlace(bestPost, here) + PriceOfResponses(bestPost) - MinGain;
        foreach (var candidate in candidates)
        {
            Consider(candidate);
        }

        Consider(here);
        return bestPost;

        void Consider(int post)
        {
            // PriceOfResponses is slow to work out and never negative, so it is skipped for a post that has lost already.
            var price = PriceOfPlace(post, here);
            if (price >= priceToBeat)
            {
                return;
            }

            // A post is never taken if the robot would be in the way there, or could not get back.
            price += PriceOfResponses(post);
            if (price < priceToBeat && site.MayWaitAt(post) && graph.HasWayBack(here, post))
            {
                bestPost = post;
                priceToBeat = price;
            }
        }
    }

    private void UpdateOthersResponses(Snapshot snapshot, Schedule own, Schedule[] schedules, int[] posts)
    {
        // MinPlus.Relax lowers each point's entry to another robot's time, wherever that robot would be there sooner.
        var soonest = othersResponses.AsSpan(0, points.Length);
        soonest.Fill(MaxResponseSeconds);
        foreach (var other in schedules)
        {
            var leadInDeliveries = snapshot.Robots[other.Robot].RecentDeliveryCount - snapshot.Robots[own.Robot].RecentDeliveryCount;
            var isToBeRelieved = other.IsIdle && leadInDeliveries > MaxLeadInDeliveries;
            if (other != own && !isToBeRelieved)
            {
                // Another robot responds from its post, once it has finished its work.
                var busySeconds = other.IsIdle ? 0 : other.Departures[^1].Seconds;
                MinPlus.Relax(soonest, responses.From(posts[other.Robot]), busySeconds);
            }
        }
    }

    /// <summary>How long the next task is expected to wait for a robot, if the one now choosing stands at a post.</summary>
    private double PriceOfResponses(int post)
    {
        var price = 0.0;
        var ownResponses = responses.From(post);
        for (var point = 0; point < ownResponses.Length; point++)
        {
            var responseSeconds = double.MinNative(othersResponses[point], ownResponses[point]);
            price += points[point].Share * responseSeconds * (1 + (responseSeconds * (1 / DoublingSeconds)));
        }

        return price;
    }

    /// <summary>
    /// The price of driving to a post, less the worth of the zones that only this robot would see from there, plus the penalties for
    /// standing on a charger in use or outside a parking spot.
    /// </summary>
    private double PriceOfPlace(int post, int here)
    {
        var price = DrivingPrice * responses.CautiousSeconds(here, post);
        foreach (var zone in site.ZonesSeenFrom(post))
        {
            if (robotsWatchingZone[zone] == 0)
            {
                price -= scouting.WorthOfWatching(zone);
            }
        }

        if (chargersInUse.Contains(post))
        {
            price += ChargerInUsePrice;
        }

        if (HasParking && options.Repositions)
        {
            price += ParkingPrice(post);
        }

        return price;
    }

    private double ParkingPrice(int post)
    {
        if (parkingNodes.Contains(post))
        {
            return SharedSpotPrice * robotsPostedAtNode[post];
        }

        return NoParkingPrice;
    }
}
