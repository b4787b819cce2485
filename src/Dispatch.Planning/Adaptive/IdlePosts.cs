using Dispatch.Planning.Routing;
using Dispatch.Planning.Search;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Adaptive;

/// <summary>Chooses where each idle robot waits: near work that the rest of the fleet would be slow to reach, or in sight of a zone that matters.</summary>
internal sealed class IdlePosts(SiteGraph site, LegTable legs, AdaptiveOptions options)
{
    private const int MostZonesScouted = 8;
    private const double LongestResponseSeconds = 3600;

    private readonly Demand demand = new(site);
    private readonly int[] parking = site.NodesTagged(NodeTags.Parking);
    private readonly List<int> candidates = [];
    private readonly double[] worthWatching = new double[site.Site.Zones.Count];
    private (int Node, double Share)[] points = [];
    private int[] pointPlaces = [];
    private double[] others = [];
    private readonly Dictionary<int, double[]> responses = [];

    /// <returns>For each robot, the node that it is to end up at.</returns>
    public int[] Choose(Snapshot snapshot, Schedule[] schedules)
    {
        var posts = new int[schedules.Length];
        var anyIdle = false;
        foreach (var schedule in schedules)
        {
            var robot = snapshot.Robots[schedule.Robot];
            anyIdle |= schedule.Count == 0;
            posts[schedule.Robot] = schedule.Count > 0 ? schedule.Visits[^1].Job.Delivery.Dropoff
                : robot.Stops.Count == 0 && (options.Repositions || options.Scouts) ? site.EndOf(robot.Node, robot.Heading) ?? robot.Node
                : robot.Node;
        }

        if (anyIdle && (options.Repositions || options.Scouts))
        {
            Survey(snapshot);
            foreach (var schedule in schedules.Where(schedule => schedule.Count == 0))
            {
                posts[schedule.Robot] = Best(schedule, snapshot.Robots[schedule.Robot], schedules, posts);
            }
        }

        return posts;
    }

    private void Survey(Snapshot snapshot)
    {
        points = options.Repositions ? demand.PointsAfter(snapshot.RecentPickups) : [];
        pointPlaces = Array.ConvertAll(points, point => legs.PlaceOf(point.Node));
        others = new double[points.Length];
        responses.Clear();
        candidates.Clear();
        candidates.AddRange(parking.Length > 0 ? parking : points.Select(point => point.Node));
        for (var zone = 0; zone < worthWatching.Length; zone++)
        {
            var belief = snapshot.Zones[zone];
            worthWatching[zone] = !options.Scouts ? 0 : T.WatchFree + (T.Watch * belief.ForecastAt(snapshot.NowSeconds).BlockedProbability);
            if (parking.Length == 0 && options.Scouts)
            {
                foreach (var edge in site.EdgesOf(zone))
                {
                    candidates.AddRange(site.EndsOf(edge).From, site.EndsOf(edge).To);
                }
            }
        }
    }

    private double[] ResponsesFrom(int node)
    {
        if (!responses.TryGetValue(node, out var seconds))
        {
            var place = legs.PlaceOf(node);
            responses[node] = seconds = new double[points.Length];
            for (var point = 0; point < points.Length; point++)
            {
                var leg = legs[place, pointPlaces[point]];
                seconds[point] = Math.Min(LongestResponseSeconds, leg.DriveSeconds + (T.IdleWait * leg.WaitSeconds));
            }
        }

        return seconds;
    }

    private int Best(Schedule own, RobotState robot, Schedule[] schedules, int[] posts)
    {
        Array.Fill(others, LongestResponseSeconds);
        foreach (var other in schedules.Where(other => other != own))
        {
            MinPlus.Relax(others, ResponsesFrom(posts[other.Robot]), other.Count == 0 ? 0 : T.Busy * other.Departures[^1].Seconds);
        }

        var (best, least) = (posts[own.Robot], PriceOf(posts[own.Robot]) - T.IdleKeep);
        foreach (var node in candidates.Append(robot.Node))
        {
            if (PriceOf(node) is var price && price < least && site.Connects(node, robot.Node))
            {
                (best, least) = (node, price);
            }
        }

        return best;

        double PriceOf(int node)
        {
            var way = legs[own.Departures[0].Place, legs.PlaceOf(node)];
            var price = (T.IdleMove * way.DriveSeconds) + (T.IdleMove * T.IdleWait * way.WaitSeconds);
            var seconds = ResponsesFrom(node);
            for (var point = 0; point < points.Length; point++)
            {
                var response = Math.Min(others[point], seconds[point]);
                price += points[point].Share * response * (1 + (T.Convex * response / 100));
            }

            foreach (var zone in site.ZonesSeenFrom(node))
            {
                var watched = false;
                foreach (var other in schedules)
                {
                    watched |= other != own && other.Count == 0 && site.ZonesSeenFrom(posts[other.Robot]).Contains(zone);
                }

                price -= watched ? 0 : worthWatching[zone];
            }

            return price;
        }
    }
}
