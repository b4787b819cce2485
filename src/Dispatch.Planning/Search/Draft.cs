using System.Runtime.InteropServices;

namespace Dispatch.Planning.Search;

/// <summary>The schedules that a search works on, with the means to take back its last step and to return to its best.</summary>
internal sealed class Draft
{
    private readonly Schedule[] schedules;
    private readonly Copy?[] copyOfRobot;
    private readonly Schedule?[] scheduleOfJob;
    private readonly List<Copy> touched = [];
    private readonly List<Copy> changedSinceBest = [];

    /// <param name="jobCount">In the whole round, of which these schedules may hold a part.</param>
    public Draft(Schedule[] schedules, int jobCount)
    {
        this.schedules = schedules;
        copyOfRobot = new Copy?[schedules.Max(schedule => schedule.Robot) + 1];
        scheduleOfJob = new Schedule?[jobCount];
        foreach (var schedule in schedules)
        {
            foreach (var visit in schedule.Visits)
            {
                if (!visit.IsPickup)
                {
                    Jobs.Add(visit.Job);
                    scheduleOfJob[visit.Job.Index] = schedule;
                }
            }
        }
    }

    public ReadOnlySpan<Schedule> Schedules => schedules;

    public List<Job> Jobs { get; } = [];

    /// <summary>The jobs that this step has taken out.</summary>
    public List<Job> Removed { get; } = [];

    /// <summary>Null while the job is out.</summary>
    public Schedule? ScheduleOf(Job job) => scheduleOfJob[job.Index];

    public void Remove(Job job)
    {
        if (ScheduleOf(job) is { } schedule)
        {
            Touch(schedule);
            schedule.Remove(job);
            scheduleOfJob[job.Index] = null;
            Removed.Add(job);
        }
    }

    /// <summary>Ends the removals. A load left on board may now crowd out later pickups, which then go too.</summary>
    public void Settle()
    {
        foreach (var copy in touched)
        {
            for (copy.Schedule.Refresh(); double.IsInfinity(copy.Schedule.Cost); copy.Schedule.Refresh())
            {
                var feasible = 0;
                while (double.IsFinite(copy.Schedule.Departures[feasible + 1].Cost))
                {
                    feasible++;
                }

                Remove(copy.Schedule.Visits[feasible].Job);
            }
        }
    }

    public void Place(Job job, Placement placement)
    {
        Touch(placement.Schedule!);
        placement.Apply(job);
        scheduleOfJob[job.Index] = placement.Schedule;
    }

    /// <summary>How much this step has raised the cost so far.</summary>
    public double Rise()
    {
        var rise = 0.0;
        foreach (var copy in touched)
        {
            rise += copy.Schedule.Cost - copy.CostBeforeStep;
        }

        return rise;
    }

    public void EndStep(bool keep)
    {
        foreach (var copy in touched)
        {
            copy.IsTouched = false;
            if (!keep)
            {
                Restore(copy.Schedule, copy.BeforeStep);
            }
            else if (!copy.DiffersFromBest)
            {
                (copy.Best, copy.BeforeStep, copy.DiffersFromBest) = (copy.BeforeStep, copy.Best, true);
                changedSinceBest.Add(copy);
            }
        }

        touched.Clear();
        Removed.Clear();
    }

    public void MarkBest()
    {
        changedSinceBest.ForEach(static copy => copy.DiffersFromBest = false);
        changedSinceBest.Clear();
    }

    public void ReturnToBest()
    {
        changedSinceBest.ForEach(copy => Restore(copy.Schedule, copy.Best));
        MarkBest();
    }

    private void Restore(Schedule schedule, List<Visit> visits)
    {
        schedule.Set(CollectionsMarshal.AsSpan(visits));
        foreach (var visit in visits)
        {
            scheduleOfJob[visit.Job.Index] = schedule;
        }
    }

    private void Touch(Schedule schedule)
    {
        var copy = copyOfRobot[schedule.Robot] ??= new Copy(schedule);
        if (!copy.IsTouched)
        {
            (copy.IsTouched, copy.CostBeforeStep) = (true, schedule.Cost);
            copy.BeforeStep.Clear();
            copy.BeforeStep.AddRange(schedule.Visits);
            touched.Add(copy);
        }
    }

    private sealed class Copy(Schedule schedule)
    {
        public Schedule Schedule => schedule;

        public List<Visit> BeforeStep { get; set; } = [];

        public List<Visit> Best { get; set; } = [];

        public double CostBeforeStep { get; set; }

        public bool IsTouched { get; set; }

        public bool DiffersFromBest { get; set; }
    }
}
