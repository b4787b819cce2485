using Dispatch.Planning.Rounds;
using Dispatch.Planning.Search;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Adaptive;

/// <summary>A task that a round is to plan.</summary>
/// <param name="Owner">The index of the robot that has the task, or <see cref="Job.NoRobot"/>.</param>
internal sealed record RoundTask(Delivery Delivery, int Owner, bool IsOnBoard, Prospect Prospect)
{
    public bool HasRobot => Owner != Job.NoRobot;
}

/// <summary>
/// Chooses the tasks that a round plans. Work that has to wait for a shut zone gets only a few places in the robots' schedules, so that it
/// crowds out nothing and does not slow the search. The rest of it stays at its pickup.
/// </summary>
internal static class Triage
{
    private const int MaxWaitingTasksPerRobot = 2;

    /// <param name="prospects">Null if no zone is shut.</param>
    /// <returns>Each robot's own tasks, and then the queued ones by deadline. Those that are left out are held in the backlog.</returns>
    public static List<RoundTask> Admit(Snapshot snapshot, Backlog backlog, Prospects? prospects)
    {
        var tasks = OwnTasks(snapshot, prospects);
        foreach (var delivery in backlog.TakeByDeadline())
        {
            tasks.Add(new RoundTask(delivery, Job.NoRobot, IsOnBoard: false, prospects?.OfLoadToFetch(delivery) ?? Prospect.Clear));
        }

        if (tasks.Exists(WaitsToBeFetched))
        {
            HoldExcess(tasks, snapshot, backlog);
        }

        return tasks;
    }

    private static List<RoundTask> OwnTasks(Snapshot snapshot, Prospects? prospects)
    {
        List<RoundTask> tasks = [];
        for (var robot = 0; robot < snapshot.Robots.Count; robot++)
        {
            var state = snapshot.Robots[robot];
            for (var index = 0; index < state.Stops.Count; index++)
            {
                var (delivery, isPickup) = state.Stops[index];
                if (isPickup)
                {
                    tasks.Add(new RoundTask(delivery, robot, IsOnBoard: false, prospects?.OfLoadToFetch(delivery) ?? Prospect.Clear));
                }
                else if (!HasPickupBefore(index, state.Stops))
                {
                    tasks.Add(new RoundTask(delivery, robot, IsOnBoard: true, prospects?.OfLoadOnBoard(delivery, state) ?? Prospect.Clear));
                }
            }
        }

        return tasks;
    }

    private static bool HasPickupBefore(int dropoff, IReadOnlyList<Stop> stops)
    {
        for (var index = 0; index < dropoff; index++)
        {
            if (stops[index].Delivery.Id == stops[dropoff].Delivery.Id)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A task that is kept for one robot is not counted, since that robot may be loading it already.</summary>
    private static bool WaitsToBeFetched(RoundTask task) => task.Prospect.Wait.Exists && !task.IsOnBoard && task.Delivery.PinnedTo is null;

    private static void HoldExcess(List<RoundTask> tasks, Snapshot snapshot, Backlog backlog)
    {
        var maxCapacity = snapshot.Robots.Select(robot => robot.Capacity).DefaultIfEmpty().Max();
        var placesLeft = MaxWaitingTasksPerRobot * snapshot.Robots.Count;
        var held = new HashSet<RoundTask>(ReferenceEqualityComparer.Instance);
        foreach (var task in tasks.Where(WaitsToBeFetched).OrderBy(task => ClaimOf(task, snapshot.NowSeconds)))
        {
            var isWorthAPlace = task.Delivery.Load <= task.Prospect.MaxFill * maxCapacity;
            var isPressing = task.Delivery.Priority > Priority.Routine && !task.Prospect.Wait.IsLongFor(task.Delivery);
            if (isWorthAPlace && (isPressing || placesLeft > 0))
            {
                placesLeft--;
                continue;
            }

            held.Add(task);
            backlog.HoldAsCutOff(task.Delivery, task.Prospect.Wait.Zone);
        }

        tasks.RemoveAll(held.Contains);
    }

    /// <summary>The lowest goes first: a higher priority, then a task that is not yet overdue, then one that has a robot.</summary>
    private static (int Rank, bool IsOverdue, bool IsQueued) ClaimOf(RoundTask task, double nowSeconds) =>
        (-(int)task.Delivery.Priority, task.Delivery.DeadlineSeconds < nowSeconds, !task.HasRobot);
}
