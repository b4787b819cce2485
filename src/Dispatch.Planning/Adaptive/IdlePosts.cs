using Dispatch.Planning.Graphs;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Search;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Adaptive;

/// <summary>
/// Chooses where each idle robot waits: near work that the others would be slow to reach, or in sight of a zone that matters.
/// </summary>
/// <remarks>Each robot in turn takes its best post, given the others'. Prices are in seconds of the next task's wait for a robot.</remarks>
internal sealed class IdlePosts(SiteGraph site, LegTable legs, Scouting scouting, AdaptiveOptions options)
{
    private const double DrivingPrice = 0.3;
    private const double LeastGain = 0.5;

    // A second of expected wait hides a risk that a second of driving does not.
    private const double WaitFactor = 1.5;

    // A long response is worse than two of half the length: one of this length counts double.
    private const double DoublingSeconds = 180;
    private const double LongestResponseSeconds = 3600;

    // Both outweigh any response: a robot parks where it may, and beside another only if there is no free spot.
    private const double SharedSpotPrice = 1e6;
    private const double NoStoppingPrice = 1e9;

    private readonly Demand demand = new(site);
    private readonly HashSet<int> parking = [.. site.NodesTagged(NodeTags.Parking)];
    private readonly Dictionary<int, double[]> responsesFrom = [];
    private readonly HashSet<int> chargersInUse = [];
    private readonly int[] robotsPostedAt = new int[site.NodeCount];
    private readonly int[] watchersOf = new int[site.Site.Zones.Count];
    private (int Place, double Share)[] points = [];
    private double[] othersResponses = [];

    public bool HasParking => parking.Count > 0;

    /// <returns>For each robot, the node that it is to end up at.</returns>
    public int[] Choose(Snapshot snapshot, Schedule[] schedules)
    {
        var moves = options.Repositions || options.Scouts;
        var posts = Array.ConvertAll(schedules, schedule => snapshot.Robots[schedule.Robot] switch
        {
            _ when schedule.Count > 0 => schedule.Visits[^1].Job.Delivery.Dropoff,
            { Battery.Charge: { } charge } => charge.Node,
            { Stops.Count: 0 } robot when moves => site.EndOf(robot.Node, robot.Heading) ?? robot.Node,
            var robot => robot.Node,
        });
        var idle = Array.FindAll(schedules, schedule => schedule.Count == 0);
        if (!moves || idle.Length == 0)
        {
            return posts;
        }

        var candidates = Survey(snapshot);
        Array.ForEach(idle, schedule => Count(posts[schedule.Robot], +1));
        foreach (var schedule in idle)
        {
            if (snapshot.Robots[schedule.Robot].Battery?.Charge is not null)
            {
                continue;
            }

            Count(posts[schedule.Robot], -1);
            posts[schedule.Robot] = Best(schedule, snapshot.Robots[schedule.Robot].Node, candidates, schedules, posts);
            Count(posts[schedule.Robot], +1);
        }

        Array.ForEach(idle, schedule => Count(posts[schedule.Robot], -1));
        return posts;
    }

    private List<int> Survey(Snapshot snapshot)
    {
        var likely = options.Repositions ? demand.PointsAfter(snapshot.RecentPickups) : [];
        points = Array.ConvertAll(likely, point => (legs.PlaceOf(point.Node), point.Share));
        othersResponses = new double[points.Length];
        responsesFrom.Clear();
        chargersInUse.Clear();
        for (var index = 0; index < snapshot.Robots.Count; index++)
        {
            if (snapshot.Robots[index].Battery?.Charge is { } charge)
            {
                chargersInUse.Add(charge.Node);
            }
        }

        return HasParking ? [.. parking] : [.. likely.Select(point => point.Node), .. scouting.Viewpoints()];
    }

    private void Count(int post, int robots)
    {
        robotsPostedAt[post] += robots;
        foreach (var zone in site.ZonesSeenFrom(post))
        {
            watchersOf[zone] += robots;
        }
    }

    private int Best(Schedule own, int here, List<int> candidates, Schedule[] schedules, int[] posts)
    {
        Array.Fill(othersResponses, LongestResponseSeconds);
        foreach (var other in schedules)
        {
            if (other != own)
            {
                MinPlus.Relax(othersResponses, ResponsesFrom(posts[other.Robot]), other.Count == 0 ? 0 : other.Departures[^1].Seconds);
            }
        }

        var (best, least) = (posts[own.Robot], PriceOf(own, posts[own.Robot]) - LeastGain);
        foreach (var node in candidates.Append(here))
        {
            // A post with no way back would lose the robot.
            if (PriceOf(own, node) is var price && price < least && site.Connects(node, here))
            {
                (best, least) = (node, price);
            }
        }

        return best;
    }

    private double PriceOf(Schedule own, int node)
    {
        var price = DrivingPrice * Weigh(legs[own.Departures[0].Place, legs.PlaceOf(node)]);
        var responses = ResponsesFrom(node);
        for (var point = 0; point < points.Length; point++)
        {
            var response = Math.Min(othersResponses[point], responses[point]);
            price += points[point].Share * response * (1 + (response / DoublingSeconds));
        }

        foreach (var zone in site.ZonesSeenFrom(node))
        {
            price -= watchersOf[zone] == 0 ? scouting.WorthOfWatching(zone) : 0;
        }

        price += chargersInUse.Contains(node) ? 2 * NoStoppingPrice : 0;
        return !HasParking || !options.Repositions
            ? price
            : price + (parking.Contains(node) ? SharedSpotPrice * robotsPostedAt[node] : NoStoppingPrice);
    }

    private double[] ResponsesFrom(int node)
    {
        if (!responsesFrom.TryGetValue(node, out var responses))
        {
            var place = legs.PlaceOf(node);
            responsesFrom[node] = responses = new double[points.Length];
            for (var point = 0; point < points.Length; point++)
            {
                responses[point] = Weigh(legs[place, points[point].Place]);
            }
        }

        return responses;
    }

    private static double Weigh(Leg leg) => leg.DriveSeconds + (WaitFactor * leg.WaitSeconds);
}
