using Dispatch.Planning;
using Dispatch.Planning.Tours;

namespace Dispatch.Fleet.Rounds;

/// <summary>
/// Merges what a search has found with what has happened since it began. The result is a snapshot in which each robot has its stops as the
/// search would have them, as far as that still fits. A quick plan of that snapshot checks the stops and makes the routes.
/// </summary>
/// <remarks>
/// A task that a robot has gained meanwhile stays with it, and gets no new stop in front of it. So a search undoes no reaction to news.
/// </remarks>
internal sealed class PlanMerge
{
    private readonly int maxTasksPerRobot;
    private readonly OrderedDictionary<string, Holding> holdingsBefore;
    private readonly OrderedDictionary<string, Holding> holdings;
    private readonly HashSet<string> tasksLeftOut;

    // By robot, those of the stops that the search gave it which it can still make.
    private readonly Dictionary<string, List<Stop>> improvedStops = [];
    private readonly HashSet<string> tasksOfImprovedStops = [];

    private PlanMerge(ImprovedPlan improved, Snapshot present, int maxTasksPerRobot)
    {
        this.maxTasksPerRobot = maxTasksPerRobot;
        holdingsBefore = HoldingsIn(improved.Searched);
        holdings = HoldingsIn(present);
        tasksLeftOut = [.. improved.Plan.Held.Select(held => held.Delivery.Id).Where(HasSameHolding)];

        var searchedRobots = improved.Searched.Robots.Zip(improved.Plan.Robots);
        var searchedStops = searchedRobots.ToDictionary(pair => pair.First.Id, pair => pair.Second.Stops);
        foreach (var robot in present.Robots)
        {
            var openStops = searchedStops.GetValueOrDefault(robot.Id, []).Where(stop => IsStillOpen(stop, robot));
            improvedStops[robot.Id] = [.. openStops.Select(stop => stop with { Delivery = holdings[TaskOf(stop)].Delivery })];
            tasksOfImprovedStops.UnionWith(improvedStops[robot.Id].Select(TaskOf));
        }
    }

    /// <returns>The present snapshot with the merged stops. A task that is left without a robot is in its queue.</returns>
    public static Snapshot Of(ImprovedPlan improved, Snapshot present, int maxTasksPerRobot)
    {
        var merge = new PlanMerge(improved, present, maxTasksPerRobot);
        RobotState[] robots = [.. present.Robots.Select(robot => robot with { Stops = merge.StopsOf(robot) })];
        var placed = robots.SelectMany(robot => robot.Stops).Select(TaskOf).ToHashSet();
        var unplaced = merge.holdings.Values.Select(holding => holding.Delivery).Where(delivery => !placed.Contains(delivery.Id));
        return present with { Robots = robots, Queue = [.. unplaced] };
    }

    private static string TaskOf(Stop stop) => stop.Delivery.Id;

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
                holdings.TryAdd(TaskOf(stop), new Holding(stop.Delivery, robot.Id, IsOnBoard: !stop.IsPickup));
            }
        }

        return holdings;
    }

    private bool HasSameHolding(string task)
    {
        if (!holdingsBefore.TryGetValue(task, out var before) || !holdings.TryGetValue(task, out var present))
        {
            return false;
        }

        return present.Robot == before.Robot && present.IsOnBoard == before.IsOnBoard;
    }

    /// <summary>Whether a robot can still make a stop that the search gave it.</summary>
    private bool IsStillOpen(Stop stop, RobotState robot)
    {
        if (!holdings.TryGetValue(TaskOf(stop), out var present))
        {
            return false;
        }

        if (present.IsOnBoard)
        {
            return present.Robot == robot.Id && !stop.IsPickup;
        }

        var before = holdingsBefore[TaskOf(stop)];
        var hasGoneToAnother = present.Robot != before.Robot && present.Robot != robot.Id;
        return !before.IsOnBoard && !hasGoneToAnother && robot.MayFetch(present.Delivery);
    }

    /// <summary>The robot's present order holds up to its last gained task. The rest follow in the search's order.</summary>
    private List<Stop> StopsOf(RobotState robot)
    {
        var gained = TasksGainedBy(robot);
        var tasksThatStay = improvedStops[robot.Id].Select(TaskOf).Concat(gained).ToHashSet();
        var stopsThatStay = robot.Stops.Where(stop => tasksThatStay.Contains(TaskOf(stop))).ToList();
        var lastGained = stopsThatStay.FindLastIndex(stop => gained.Contains(TaskOf(stop)));
        var firstTasks = stopsThatStay.Take(lastGained + 1).Select(TaskOf).ToHashSet();

        var firstStops = stopsThatStay.Where(stop => firstTasks.Contains(TaskOf(stop)));
        var laterStops = improvedStops[robot.Id].Where(stop => !firstTasks.Contains(TaskOf(stop)));
        var strandedLoads = robot.Stops.Where(stop => tasksLeftOut.Contains(TaskOf(stop)) && holdings[TaskOf(stop)].IsOnBoard);
        return [.. firstStops, .. laterStops, .. strandedLoads];
    }

    /// <summary>The robot's tasks for which the search has no place. Routine ones go back to the queue if the robot has no room.</summary>
    private HashSet<string> TasksGainedBy(RobotState robot)
    {
        HashSet<string> gained = [];
        var room = maxTasksPerRobot - improvedStops[robot.Id].Count(stop => !stop.IsPickup);
        var ownTasks = robot.Stops.Select(TaskOf);
        foreach (var task in ownTasks.Where(task => !tasksOfImprovedStops.Contains(task) && !tasksLeftOut.Contains(task)))
        {
            var (delivery, _, isOnBoard) = holdings[task];
            var mustStay = isOnBoard || delivery.PinnedTo is not null || delivery.Priority != Priority.Routine;
            if (mustStay || gained.Count < room)
            {
                gained.Add(task);
            }
        }

        return gained;
    }

    /// <summary>Who has a task in a snapshot.</summary>
    private readonly record struct Holding(Delivery Delivery, string? Robot, bool IsOnBoard);
}
