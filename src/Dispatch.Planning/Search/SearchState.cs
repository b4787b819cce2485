using System.Runtime.InteropServices;

namespace Dispatch.Planning.Search;

/// <summary>
/// The schedules that a search works on, with the means to undo its last step and to return to the best so far. A schedule is one robot's
/// visits in order, and a visit is the pickup or the dropoff of a job, which is a task.
/// </summary>
/// <remarks>
/// A step removes some jobs, calls <see cref="FinishRemovals"/>, places the jobs again, and is then kept or undone.
/// Only the schedules that a step changes are backed up, so a step's cost does not grow with the fleet.
/// </remarks>
internal sealed class SearchState
{
    private readonly Schedule[] schedules;
    private readonly Schedule?[] scheduleOfJob;
    private readonly Backup?[] backupOfRobot;
    private readonly List<Backup> changedInStep = [];
    private readonly List<Backup> changedSinceBest = [];

    /// <param name="jobCount">The number of jobs in the whole round. These schedules may hold only some of them.</param>
    public SearchState(Schedule[] schedules, int jobCount)
    {
        this.schedules = schedules;
        scheduleOfJob = new Schedule?[jobCount];
        backupOfRobot = new Backup?[schedules.Max(schedule => schedule.Robot) + 1];
        foreach (var schedule in schedules)
        {
            foreach (var visit in schedule.Visits)
            {
                // Every job has exactly one dropoff, but a load on board has no pickup. So the dropoffs give each job once.
                if (!visit.IsPickup)
                {
                    Jobs.Add(visit.Job);
                    scheduleOfJob[visit.Job.Index] = schedule;
                }
            }
        }
    }

    public ReadOnlySpan<Schedule> Schedules => schedules;

    /// <summary>All the jobs of these schedules, those that are removed for the moment included.</summary>
    public List<Job> Jobs { get; } = [];

    /// <summary>The jobs that this step has taken out.</summary>
    public List<Job> Removed { get; } = [];

    /// <returns>Null while the job is removed.</returns>
    public Schedule? ScheduleOf(Job job) => scheduleOfJob[job.Index];

    /// <summary>Takes a job out of its schedule, unless it is out already.</summary>
    public void Remove(Job job)
    {
        if (ScheduleOf(job) is { } schedule)
        {
            BackUp(schedule);
            schedule.Remove(job);
            scheduleOfJob[job.Index] = null;
            Removed.Add(job);
        }
    }

    /// <summary>Recomputes the changed schedules, and removes more jobs from any that is no longer feasible.</summary>
    /// <remarks>A load on board whose dropoff was removed stays on board, and may leave no room for a later pickup.</remarks>
    public void FinishRemovals()
    {
        foreach (var backup in changedInStep)
        {
            var schedule = backup.Schedule;
            schedule.Recompute();
            while (!schedule.IsFeasible)
            {
                Remove(FirstInfeasibleVisit(schedule).Job);
                schedule.Recompute();
            }
        }
    }

    public void Place(Job job, Placement placement)
    {
        BackUp(placement.Schedule!);
        placement.Apply(job);
        scheduleOfJob[job.Index] = placement.Schedule;
    }

    /// <summary>How much this step has raised the cost so far.</summary>
    public double CostRise()
    {
        var rise = 0.0;
        foreach (var backup in changedInStep)
        {
            rise += backup.Schedule.Cost - backup.CostBeforeStep;
        }

        return rise;
    }

    public void KeepStep()
    {
        foreach (var backup in changedInStep)
        {
            // If this is the schedule's first change since the best was marked, its visits before the step are the best ones. Swapping the
            // two lists saves them without a copy.
            if (!backup.IsChangedSinceBest)
            {
                (backup.BestVisits, backup.VisitsBeforeStep) = (backup.VisitsBeforeStep, backup.BestVisits);
                backup.IsChangedSinceBest = true;
                changedSinceBest.Add(backup);
            }
        }

        EndStep();
    }

    public void UndoStep()
    {
        foreach (var backup in changedInStep)
        {
            Restore(backup.Schedule, backup.VisitsBeforeStep);
        }

        EndStep();
    }

    /// <summary>Makes the schedules as they are now the ones that <see cref="ReturnToBest"/> returns to.</summary>
    public void MarkAsBest()
    {
        foreach (var backup in changedSinceBest)
        {
            backup.IsChangedSinceBest = false;
        }

        changedSinceBest.Clear();
    }

    public void ReturnToBest()
    {
        foreach (var backup in changedSinceBest)
        {
            Restore(backup.Schedule, backup.BestVisits);
        }

        MarkAsBest();
    }

    private static Visit FirstInfeasibleVisit(Schedule schedule)
    {
        var index = 0;

        // Departures[0] is the robot's start, so the departure from a visit is at index + 1. Its cost is infinite if the visit cannot be
        // made.
        while (double.IsFinite(schedule.Departures[index + 1].Cost))
        {
            index++;
        }

        return schedule.Visits[index];
    }

    private void EndStep()
    {
        foreach (var backup in changedInStep)
        {
            backup.IsChangedInStep = false;
        }

        changedInStep.Clear();
        Removed.Clear();
    }

    private void Restore(Schedule schedule, List<Visit> visits)
    {
        schedule.SetVisits(CollectionsMarshal.AsSpan(visits));
        foreach (var visit in visits)
        {
            scheduleOfJob[visit.Job.Index] = schedule;
        }
    }

    /// <summary>Saves a schedule before its first change in a step.</summary>
    private void BackUp(Schedule schedule)
    {
        backupOfRobot[schedule.Robot] ??= new Backup(schedule);
        var backup = backupOfRobot[schedule.Robot]!;
        if (backup.IsChangedInStep)
        {
            return;
        }

        backup.IsChangedInStep = true;
        backup.CostBeforeStep = schedule.Cost;
        backup.VisitsBeforeStep.Clear();
        backup.VisitsBeforeStep.AddRange(schedule.Visits);
        changedInStep.Add(backup);
    }

    /// <summary>The earlier states of one schedule. Its lists are reused from step to step.</summary>
    private sealed class Backup(Schedule schedule)
    {
        public Schedule Schedule => schedule;

        public bool IsChangedInStep { get; set; }

        public List<Visit> VisitsBeforeStep { get; set; } = [];

        public double CostBeforeStep { get; set; }

        public bool IsChangedSinceBest { get; set; }

        public List<Visit> BestVisits { get; set; } = [];
    }
}
