using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Fleet.Rounds;

/// <summary>
/// The result of a search that ran while the fleet went on, and while quick plans placed new tasks. It is never stored as it is. Its order
/// of stops is laid over a later snapshot, and a quick plan of that is stored.
/// </summary>
/// <param name="Graph">The site that the plan is for.</param>
/// <param name="Searched">The snapshot that the search began with.</param>
internal sealed record ImprovedPlan(SiteGraph Graph, Snapshot Searched, Plan Plan)
{
    /// <summary>The later snapshot, with each robot's stops as the search would have them, as far as that still fits.</summary>
    /// <remarks>
    /// A robot that has gained a task meanwhile keeps its present order of stops, so the search never undoes a reaction to news. A task
    /// that is left without a robot joins the snapshot's queue, to be placed afresh.
    /// </remarks>
    public Snapshot LayOver(Snapshot present)
    {
        var before = HoldingsIn(Searched);
        var holdings = HoldingsIn(present);
        var searchedStops = Searched.Robots.Zip(Plan.Robots).ToDictionary(pair => pair.First.Id, pair => pair.Second.Stops);

        // By robot, those of the stops that the search gave it which it can still make. By task, the robot that has those stops.
        var improvedStops = present.Robots.ToDictionary(robot => robot.Id, StopsStillOpenTo);
        var takers = TakersIn(improvedStops);
        foreach (var robot in present.Robots.Where(HasGainedATask))
        {
            improvedStops.Remove(robot.Id);
        }

        takers = TakersIn(improvedStops);
        RobotState[] robots = [.. present.Robots.Select(robot => robot with { Stops = StopsOf(robot) })];
        var placed = robots.SelectMany(robot => robot.Stops).Select(stop => stop.Delivery.Id).ToHashSet();
        var unplaced = holdings.Values.Select(holding => holding.Delivery).Where(delivery => !placed.Contains(delivery.Id));
        return present with { Robots = robots, Queue = [.. unplaced] };

        List<Stop> StopsStillOpenTo(RobotState robot)
        {
            List<Stop> stops = [];
            foreach (var stop in searchedStops.GetValueOrDefault(robot.Id, []))
            {
                if (holdings.TryGetValue(stop.Delivery.Id, out var holding) && IsStillOpen(stop, robot, before[stop.Delivery.Id], holding))
                {
                    stops.Add(stop with { Delivery = holding.Delivery });
                }
            }

            return stops;
        }

        bool HasGainedATask(RobotState robot) =>
            robot.Stops.Select(stop => stop.Delivery.Id).Any(task => !takers.ContainsKey(task) && !IsHeldAsBefore(task));

        bool IsHeldAsBefore(string task) => before.TryGetValue(task, out var earlier) && earlier.IsSameAs(holdings[task]);

        List<Stop> StopsOf(RobotState robot)
        {
            var stopsLeft = robot.Stops.Where(stop => !takers.ContainsKey(stop.Delivery.Id));
            if (improvedStops.TryGetValue(robot.Id, out var stops))
            {
                return [.. stops, .. stopsLeft.Where(stop => holdings[stop.Delivery.Id].IsOnBoard)];
            }

            return [.. stopsLeft];
        }
    }

    /// <summary>Whether a robot can still make a stop that the search gave it.</summary>
    private static bool IsStillOpen(Stop stop, RobotState robot, Holding before, Holding present)
    {
        if (present.IsOnBoard)
        {
            return present.Robot == robot.Id && !stop.IsPickup;
        }

        var hasGoneToAnother = present.Robot != before.Robot && present.Robot != robot.Id;
        return !before.IsOnBoard && !hasGoneToAnother && robot.MayFetch(present.Delivery);
    }

    private static Dictionary<string, string> TakersIn(Dictionary<string, List<Stop>> stopsOfRobot)
    {
        Dictionary<string, string> takers = [];
        foreach (var (robot, stops) in stopsOfRobot)
        {
            stops.ForEach(stop => takers[stop.Delivery.Id] = robot);
        }

        return takers;
    }

    /// <returns>By task, first those of the queue in its order.</returns>
    private static OrderedDictionary<string, Holding> HoldingsIn(Snapshot snapshot)
    {
        OrderedDictionary<string, Holding> holdings = [];
        foreach (var delivery in snapshot.Queue)
        {
            holdings.Add(delivery.Id, new Holding(delivery, Robot: null, IsOnBoard: false));
        }

        foreach (var robot in snapshot.Robots)
        {
            foreach (var stop in robot.Stops)
            {
                // A task whose first stop is its dropoff is on board.
                holdings.TryAdd(stop.Delivery.Id, new Holding(stop.Delivery, robot.Id, IsOnBoard: !stop.IsPickup));
            }
        }

        return holdings;
    }

    /// <summary>Who has a task in a snapshot.</summary>
    private readonly record struct Holding(Delivery Delivery, string? Robot, bool IsOnBoard)
    {
        public bool IsSameAs(Holding other) => Robot == other.Robot && IsOnBoard == other.IsOnBoard;
    }
}
