using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Fleet.Rounds;

/// <summary>Describes tasks in the planner's terms, for one site.</summary>
internal sealed class PlannerTasks(SiteGraph graph)
{
    // Robots that have failed a pickup are passed over for it only this long. The others may turn out not to come, as for want of charge,
    // and the fault may have been mended.
    private static readonly TimeSpan MaxTimePassedOver = TimeSpan.FromMinutes(10);

    private readonly ClearTrips trips = new(graph);

    /// <summary>The tasks that wait for a robot, oldest first.</summary>
    public List<Delivery> Queue(FleetState state, DateTimeOffset now)
    {
        List<TaskRow> queued = [];
        foreach (var (_, task) in state.OpenTasks)
        {
            if (task.Status == TaskState.Queued && !task.IsWaitingToRetry(now))
            {
                queued.Add(task);
            }
        }

        queued.Sort(static (first, second) => first.Number.CompareTo(second.Number));
        return queued.ConvertAll(task => DeliveryOf(task, state, now));
    }

    public Delivery DeliveryOf(TaskRow task, FleetState state, DateTimeOffset now)
    {
        var pickup = graph.NodeIndex[task.Origin()];
        var dropoff = graph.NodeIndex[task.Destination()];
        var readySeconds = task.ReleasedAt().ToSeconds();
        var tripSeconds = graph.Connects(pickup, dropoff) ? trips.Seconds(pickup, dropoff) : 0;
        var earliestSeconds = readySeconds + task.LoadSeconds + tripSeconds + task.UnloadSeconds;
        return new Delivery(
            task.Id,
            pickup,
            dropoff,
            task.Load,
            readySeconds,
            earliestSeconds,
            task.Deadline.ToSeconds(),
            task.Priority,
            task.LoadSeconds,
            task.UnloadSeconds)
        {
            PinnedTo = task.ReservedRobot(),
            FailedBy = task.Failure is null ? null : RobotsToPassOver(task, task.Failure, state, now),
        };
    }

    /// <summary>The robots that have failed at this task, and are not to be counted on for it. Null while they may try again.</summary>
    private HashSet<string>? RobotsToPassOver(TaskRow task, FailedHandover failure, FleetState state, DateTimeOffset now)
    {
        // After a second failed pickup, the fault may be the robot's and not the station's.
        var mayBeTheRobotsFault = failure.TimesInARow > 1 && now < failure.RetryAt + MaxTimePassedOver;
        var isAnothersTurn = mayBeTheRobotsFault && state.Robots.Values.Any(CouldTryInstead);
        return task.Progress.IsOnBoard || isAnothersTurn ? [.. failure.Robots] : null;

        bool CouldTryInstead(RobotRow robot) =>
            robot.CanTakeWork()
            && robot.Capacity >= task.Load
            && !failure.Robots.Contains(robot.Id)
            && graph.Connects(robot.Node, task.Origin());
    }
}
