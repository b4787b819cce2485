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
    private readonly JobPlacer placer;
    private readonly bool anyRobotIsSidelined;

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
        placer = new JobPlacer(schedules, new Inserter(legs, objective), backlog, hasBatteries: budgets.Chargers is not null);
        anyRobotIsSidelined = snapshot.Robots.Any(static robot => robot.IsSidelined);
    }

    /// <summary>The number of jobs in the round. Their indexes run from 0 up to this.</summary>
    public int JobCount { get; private set; }

    /// <inheritdoc cref="JobPlacer.HasPlacedAny"/>
    public bool HasPlacedAny => placer.HasPlacedAny;

    /// <returns>A schedule for each robot, in the snapshot's order. The tasks that are in none are held in the backlog.</returns>
    public Schedule[] Build()
    {
        var firstQueued = ResumeSchedules();
        placer.PlaceDisplacedJobs();

        if (firstQueued < tasks.Count)
        {
            foreach (var task in tasks.Skip(firstQueued).OrderByDescending(weights.WeightOf))
            {
                AddQueuedTask(task);
                placer.PlaceDisplacedJobs();
            }
        }

        // High priorities may have taken a schedule over the limit. The search may not add to such a schedule, but need not cut it down.
        foreach (var schedule in schedules)
        {
            schedule.MaxJobs = Math.Max(maxTasksPerRobot, schedule.JobCount);
        }

        return schedules;
    }

    /// <summary>
    /// The search must keep every job, so on a short battery it may put a lower rank before a stat job. This takes such jobs out again.
    /// </summary>
    public void RestoreRanks()
    {
        if (budgets.Chargers is null || !tasks.Exists(static task => task.Delivery.Priority == Priority.Stat))
        {
            return;
        }

        foreach (var schedule in schedules)
        {
            placer.Displace(Ranks.EvictThoseBeforeStat(schedule));
        }

        placer.PlaceDisplacedJobs();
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
            placer.Displace(ownJobs);
            schedule.SetVisits([]);
        }
        else if (ownJobs.Exists(static job => job.Delivery.Priority == Priority.Stat))
        {
            placer.Displace(Ranks.EvictThoseBeforeStat(schedule));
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

        var isPlaced = placer.PlaceOrHold(CreateJob(task), maxJobsPerSchedule);
        if (!isPlaced)
        {
            // The next job takes over this job's index.
            JobCount--;
        }
    }

    private Job CreateJob(RoundTask task)
    {
        var delivery = task.Delivery;
        var isForOneRobot = delivery.PinnedTo is not null || task.Prospect.OnlyRobot is not null;
        var mayBarSomeRobot = anyRobotIsSidelined || isForOneRobot || delivery.FailedBy is not null;
        var job = new Job(delivery, legs, snapshot.NowSeconds)
        {
            Index = JobCount,
            Weight = weights.WeightOf(task),
            Owner = task.Owner,
            IsOnBoard = task.IsOnBoard,
            MaxFill = task.Prospect.MaxFill,
            WaitsForAZone = task.Prospect.Wait.Exists,
            CutOffZone = task.Prospect.CutOffZone,
            BarredRobots = mayBarSomeRobot ? RobotsBarredFrom(task) : null,
            LegToCharger = budgets.Chargers?.LegToNearest(delivery.Dropoff) ?? default,
        };
        JobCount++;
        return job;
    }

    private bool[] RobotsBarredFrom(RoundTask task)
    {
        return [.. snapshot.Robots.Select(robot => !robot.MayFetch(task.Delivery) || IsKeptForAnother(robot))];

        bool IsKeptForAnother(RobotState robot) => task.Prospect.OnlyRobot is { } only && only != robot.Id;
    }
}
