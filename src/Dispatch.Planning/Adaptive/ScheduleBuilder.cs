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
internal sealed class ScheduleBuilder(
    Snapshot snapshot, FleetBudgets budgets, Backlog backlog, LegTable legs, Objective objective, int maxTasksPerRobot)
{
    // This bounds the table of travel times between the jobs' nodes, and a round's time. Further tasks wait their turn in the queue.
    private const int MaxJobsInRound = 2500;

    private readonly Schedule[] schedules = new Schedule[snapshot.Robots.Count];
    private readonly Inserter inserter = new(legs, objective);
    private readonly TaskWeights weights = new(snapshot);
    private readonly bool anyRobotIsSidelined = snapshot.Robots.Any(static robot => robot.IsSidelined);

    // The jobs of schedules that are no longer feasible, which have to be placed again.
    private readonly List<Job> displacedJobs = [];

    /// <summary>The number of jobs in the round. Their indexes run from 0 up to this.</summary>
    public int JobCount { get; private set; }

    /// <returns>A schedule for each robot, in the snapshot's order. The tasks that are in none are held in the backlog.</returns>
    public Schedule[] Build()
    {
        for (var robot = 0; robot < schedules.Length; robot++)
        {
            schedules[robot] = ResumeSchedule(robot);
        }

        foreach (var job in displacedJobs)
        {
            PlaceOrHold(job, maxJobsPerSchedule: int.MaxValue);
        }

        if (backlog.HasWaitingTasks)
        {
            foreach (var delivery in backlog.TakeByDeadline().OrderByDescending(weights.WeightOf))
            {
                AddQueuedTask(delivery);
            }
        }

        // High priorities may have taken a schedule over the limit. The search may not add to such a schedule, but need not cut it down.
        foreach (var schedule in schedules)
        {
            schedule.MaxJobs = Math.Max(maxTasksPerRobot, schedule.JobCount);
        }

        return schedules;
    }

    private static bool MayFetchAll(RobotState robot, Visit[] visits)
    {
        foreach (var visit in visits)
        {
            if (visit.IsPickup && !robot.MayFetch(visit.Job.Delivery))
            {
                return false;
            }
        }

        return true;
    }

    private static Job? FindJob(ReadOnlySpan<Visit> visits, Delivery delivery)
    {
        foreach (var visit in visits)
        {
            if (visit.Job.Delivery.Id == delivery.Id)
            {
                return visit.Job;
            }
        }

        return null;
    }

    /// <summary>
    /// The robot's present stops as a schedule. If it can no longer make them all, their jobs are displaced and the schedule is empty.
    /// </summary>
    private Schedule ResumeSchedule(int robot)
    {
        var state = snapshot.Robots[robot];
        var visits = VisitsOf(state, robot);

        // Until the robot is free, it is taken to be driving.
        var busySeconds = state.FreeAtSeconds - snapshot.NowSeconds;
        var start = new Departure(
            legs.PlaceOf(state.Node), state.CarriedLoad(), busySeconds, WaitSeconds: 0, Cost: 0, DrivenSeconds: (float)busySeconds);
        var schedule = new Schedule(robot, start, state.Capacity, state.SpeedFactor, legs, objective, budgets.Of(robot));
        schedule.SetVisits(visits);

        if (!schedule.IsFeasible || !MayFetchAll(state, visits))
        {
            var jobs = visits.Select(visit => visit.Job).Distinct();
            displacedJobs.AddRange(jobs.OrderByDescending(job => job.IsOnBoard));
            schedule.SetVisits([]);
        }

        return schedule;
    }

    private Visit[] VisitsOf(RobotState state, int robot)
    {
        var visits = new Visit[state.Stops.Count];
        for (var index = 0; index < visits.Length; index++)
        {
            // A task whose first stop is its dropoff is on board.
            var stop = state.Stops[index];
            var job = FindJob(visits.AsSpan(0, index), stop.Delivery) ?? CreateJob(stop.Delivery, owner: robot, isOnBoard: !stop.IsPickup);
            visits[index] = new Visit(job, stop.IsPickup);
        }

        return visits;
    }

    private void AddQueuedTask(Delivery delivery)
    {
        // The limits are higher for a task of higher priority, so that routine work cannot crowd it out.
        var limitFactor = weights.TaskLimitFactorOf(delivery);
        var maxJobsPerSchedule = maxTasksPerRobot * limitFactor;
        var roundHasRoom = JobCount < MaxJobsInRound * limitFactor;
        if (!roundHasRoom || !Array.Exists(schedules, schedule => schedule.JobCount < maxJobsPerSchedule))
        {
            backlog.HoldOver(delivery);
            return;
        }

        var job = CreateJob(delivery, owner: Job.NoRobot, isOnBoard: false);
        var isPlaced = PlaceOrHold(job, maxJobsPerSchedule);
        if (!isPlaced)
        {
            // The next job takes over this job's index.
            JobCount--;
        }
    }

    private Job CreateJob(Delivery delivery, int owner, bool isOnBoard)
    {
        var mayBarSomeRobot = anyRobotIsSidelined || delivery.PinnedTo is not null || delivery.FailedBy is not null;
        var job = new Job(delivery, legs, snapshot.NowSeconds)
        {
            Index = JobCount,
            Weight = weights.WeightOf(delivery),
            Owner = owner,
            IsOnBoard = isOnBoard,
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
        if (placement.Schedule is not null)
        {
            placement.Apply(job);
            return true;
        }

        if (job.IsOnBoard)
        {
            backlog.HoldAsStranded(job.Delivery);
        }
        else
        {
            backlog.HoldOver(job.Delivery);
        }

        return false;
    }
}
