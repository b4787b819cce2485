using System.Runtime.InteropServices;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Rounds;
using Dispatch.Planning.Search;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Adaptive;

/// <summary>
/// Builds the schedules that a round's search starts from. It keeps each robot's present stops if they are still feasible, places their
/// tasks afresh if not, and then inserts each queued task where it costs least.
/// </summary>
/// <remarks>
/// A schedule is one robot's visits in order. A visit is the pickup or the dropoff of a job, which is a task in the search.
/// </remarks>
internal sealed class ScheduleBuilder
{
    // This bounds the table of travel times between the jobs' nodes, and a round's time. Further tasks wait their turn in the queue.
    private const int MaxJobsInRound = 2500;

    // A pickup costs this much more for each recent delivery that its robot has made beyond the least used robot's.
    private const double WearPrice = 0.3;

    private readonly Snapshot snapshot;
    private readonly FleetBudgets budgets;
    private readonly Backlog backlog;
    private readonly LegTable legs;
    private readonly Objective objective;
    private readonly int maxTasksPerRobot;
    private readonly List<RoundTask> tasks;
    private readonly TaskWeights weights;
    private readonly Schedule[] schedules;
    private readonly Inserter inserter;
    private readonly bool anyRobotIsSidelined;

    // The jobs that have lost their place in a schedule, and have to be placed again.
    private readonly Queue<Job> displacedJobs = [];

    /// <param name="prospects">Null if no zone is shut.</param>
    public ScheduleBuilder(
        Snapshot snapshot,
        FleetBudgets budgets,
        Backlog backlog,
        LegTable legs,
        Objective objective,
        int maxTasksPerRobot,
        Prospects? prospects = null)
    {
        this.snapshot = snapshot;
        this.budgets = budgets;
        this.backlog = backlog;
        this.legs = legs;
        this.objective = objective;
        this.maxTasksPerRobot = maxTasksPerRobot;
        tasks = Triage.Admit(snapshot, backlog, prospects);
        weights = new TaskWeights(snapshot, tasks);
        schedules = new Schedule[snapshot.Robots.Count];
        inserter = new Inserter(legs, objective);
        anyRobotIsSidelined = snapshot.Robots.Any(static robot => robot.IsSidelined);
    }

    /// <summary>The number of jobs in the round. Their indexes run from 0 up to this.</summary>
    public int JobCount { get; private set; }

    /// <summary>Whether any job has been given a new place, so that the schedules differ from those that the last round searched.</summary>
    public bool HasPlacedAny { get; private set; }

    /// <returns>A schedule for each robot, in the snapshot's order. The tasks that are in none are held in the backlog.</returns>
    public Schedule[] Build()
    {
        var firstQueued = ResumeSchedules();
        PlaceDisplacedJobs();

        if (firstQueued < tasks.Count)
        {
            foreach (var task in tasks.Skip(firstQueued).OrderByDescending(weights.WeightOf))
            {
                AddQueuedTask(task);
                PlaceDisplacedJobs();
            }
        }

        // High priorities may have taken a schedule over the limit. The search may not add to such a schedule, but need not cut it down.
        foreach (var schedule in schedules)
        {
            schedule.MaxJobs = Math.Max(maxTasksPerRobot, schedule.JobCount);
        }

        return schedules;
    }

    private static bool MayFetchAll(RobotState robot, List<Visit> visits) =>
        visits.TrueForAll(visit => !visit.IsPickup || robot.MayFetch(visit.Job.Delivery));

    private static List<Visit> VisitsOf(RobotState state, List<Job> ownJobs)
    {
        var visits = new List<Visit>(state.Stops.Count);
        for (var index = 0; index < state.Stops.Count; index++)
        {
            var stop = state.Stops[index];
            foreach (var job in ownJobs)
            {
                if (job.Delivery.Id == stop.Delivery.Id)
                {
                    visits.Add(new Visit(job, stop.IsPickup));
                }
            }
        }

        return visits;
    }

    /// <returns>The index of the first queued task. The robots' own tasks come before it, robot by robot.</returns>
    private int ResumeSchedules()
    {
        var minDeliveryCount = snapshot.Robots.Min(static robot => (int?)robot.RecentDeliveryCount) ?? 0;
        List<Job> ownJobs = [];
        for (var robot = 0; robot < schedules.Length; robot++)
        {
            ownJobs.Clear();
            while (JobCount < tasks.Count && tasks[JobCount].Owner == robot)
            {
                ownJobs.Add(CreateJob(tasks[JobCount]));
            }

            schedules[robot] = EmptySchedule(robot, minDeliveryCount);
            Resume(schedules[robot], ownJobs);
        }

        return JobCount;
    }

    private Schedule EmptySchedule(int robot, int minDeliveryCount)
    {
        var state = snapshot.Robots[robot];

        // Until the robot is free, it is taken to be driving.
        var busySeconds = state.FreeAtSeconds - snapshot.NowSeconds;
        var start = new Departure(
            legs.PlaceOf(state.Node), state.CarriedLoad(), busySeconds, WaitSeconds: 0, Cost: 0, DrivenSeconds: (float)busySeconds);
        return new Schedule(robot, start, state.Capacity, state.SpeedFactor, legs, objective, budgets.Of(robot))
        {
            PickupPrice = WearPrice * (state.RecentDeliveryCount - minDeliveryCount),
        };
    }

    /// <summary>Gives a schedule the robot's present stops. If the robot can no longer make them all, their jobs are displaced.</summary>
    private void Resume(Schedule schedule, List<Job> ownJobs)
    {
        if (ownJobs.Count == 0)
        {
            return;
        }

        var state = snapshot.Robots[schedule.Robot];
        var visits = VisitsOf(state, ownJobs);
        schedule.SetVisits(CollectionsMarshal.AsSpan(visits));
        if (!schedule.IsFeasible || !MayFetchAll(state, visits))
        {
            Displace(ownJobs);
            schedule.SetVisits([]);
        }
        else if (ownJobs.Exists(static job => job.Delivery.Priority > Priority.Routine))
        {
            Displace(Ranks.EvictThoseInTheWay(schedule));
        }
    }

    /// <summary>Loads on board are placed again first, since they take up room. Then the jobs follow by rank.</summary>
    private void Displace(IEnumerable<Job> jobs)
    {
        foreach (var job in jobs.OrderByDescending(job => job.IsOnBoard).ThenByDescending(job => job.Weight))
        {
            displacedJobs.Enqueue(job);
        }
    }

    private void PlaceDisplacedJobs()
    {
        while (displacedJobs.TryDequeue(out var job))
        {
            PlaceOrHold(job, maxJobsPerSchedule: int.MaxValue);
        }
    }

    private void AddQueuedTask(RoundTask task)
    {
        // The limits are higher for a task of higher priority, so that routine work cannot crowd it out.
        var limitFactor = weights.TaskLimitFactorOf(task.Delivery);
        var maxJobsPerSchedule = maxTasksPerRobot * limitFactor;
        var roundHasRoom = JobCount < MaxJobsInRound * limitFactor;
        if (!roundHasRoom || !Array.Exists(schedules, schedule => schedule.JobCount < maxJobsPerSchedule))
        {
            backlog.HoldOver(task.Delivery);
            return;
        }

        var isPlaced = PlaceOrHold(CreateJob(task), maxJobsPerSchedule);
        if (!isPlaced)
        {
            // The next job takes over this job's index.
            JobCount--;
        }
    }

    private Job CreateJob(RoundTask task)
    {
        var delivery = task.Delivery;
        var mayBarSomeRobot = anyRobotIsSidelined || delivery.PinnedTo is not null || delivery.FailedBy is not null;
        var job = new Job(delivery, legs, snapshot.NowSeconds)
        {
            Index = JobCount,
            Weight = weights.WeightOf(task),
            Owner = task.Owner,
            IsOnBoard = task.IsOnBoard,
            MaxFill = task.Prospect.MaxFill,
            WaitsForZone = task.Prospect.Wait.Exists ? task.Prospect.Wait.Zone : null,
            BarredRobots = mayBarSomeRobot ? RobotsBarredFrom(delivery) : null,
            LegToCharger = budgets.Chargers?.LegToNearest(delivery.Dropoff) ?? default,
        };
        JobCount++;
        return job;
    }

    private bool[] RobotsBarredFrom(Delivery delivery) => [.. snapshot.Robots.Select(robot => !robot.MayFetch(delivery))];

    /// <returns>Whether the job was placed.</returns>
    private bool PlaceOrHold(Job job, int maxJobsPerSchedule)
    {
        foreach (var schedule in schedules)
        {
            schedule.MaxJobs = maxJobsPerSchedule;
        }

        var placement = inserter.Cheapest(job, schedules);

        // A battery may allow only some orders of a robot's stops, and the cheapest of those may put a lower rank first.
        var batteriesLimitOrder = budgets.Chargers is not null;
        if (batteriesLimitOrder && Ranks.HoldsUpAHigherRank(job, placement))
        {
            placement = Placement.Nowhere;
        }

        var mayNeedRoom = placement.Schedule is null || (batteriesLimitOrder && job.Delivery.Priority > Priority.Routine);
        if (mayNeedRoom && Ranks.TryEvictLower(job, schedules, inserter, placement.CostRise) is { } evicted)
        {
            Displace(evicted);
            HasPlacedAny = true;
            return true;
        }

        if (placement.Schedule is not null)
        {
            placement.Apply(job);
            HasPlacedAny = true;
            return true;
        }

        Hold(job);
        return false;
    }

    private void Hold(Job job)
    {
        if (job.IsOnBoard)
        {
            backlog.HoldAsStranded(job.Delivery);
        }
        else if (job.WaitsForZone is { } zone)
        {
            backlog.HoldAsCutOff(job.Delivery, zone);
        }
        else
        {
            backlog.HoldOver(job.Delivery);
        }
    }
}
