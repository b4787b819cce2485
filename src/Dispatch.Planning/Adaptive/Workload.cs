using Dispatch.Planning.Charging;
using Dispatch.Planning.Rounds;
using Dispatch.Planning.Search;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Adaptive;

/// <summary>A round's first valid plan: the robots' present schedules, mended where they no longer hold, with the queue put in.</summary>
internal sealed class Workload(
    Snapshot snapshot, FleetBudgets budgets, Backlog backlog, LegTable legs, Objective objective, int maxTasksPerRobot)
{
    // Bounds the table of legs, and a round's time. Tasks past it wait their turn in the queue.
    private const int MostJobs = 2500;

    private readonly Inserter inserter = new(legs, objective);
    private readonly List<Job> loose = [];
    private readonly Urgency urgency = new(snapshot);
    private readonly bool anySidelined = snapshot.Robots.Any(robot => robot.IsSidelined);

    public int JobCount { get; private set; }

    public Schedule[] Build()
    {
        Schedule[] schedules = [.. snapshot.Robots.Select(Resume)];
        loose.ForEach(job => Place(job, schedules, int.MaxValue));
        foreach (var delivery in backlog.TakeByDeadline().OrderByDescending(urgency.WeightOf))
        {
            var factor = urgency.RoomFactorOf(delivery);
            if (JobCount >= MostJobs * factor || !Array.Exists(schedules, schedule => schedule.JobCount < maxTasksPerRobot * factor))
            {
                backlog.HoldOver(delivery);
            }
            else if (!Place(JobOf(delivery, Job.NoRobot, onBoard: false), schedules, maxTasksPerRobot * factor))
            {
                JobCount--;
            }
        }

        Array.ForEach(schedules, schedule => schedule.Room = Math.Max(maxTasksPerRobot, schedule.JobCount));
        return schedules;
    }

    private Schedule Resume(RobotState robot, int index)
    {
        var visits = new Visit[robot.Stops.Count];
        var load = 0L;
        for (var position = 0; position < visits.Length; position++)
        {
            var stop = robot.Stops[position];
            var job = Array.Find(visits, visit => visit.Job?.Delivery.Id == stop.Delivery.Id).Job
                ?? JobOf(stop.Delivery, index, onBoard: !stop.IsPickup);
            visits[position] = new Visit(job, stop.IsPickup);
            load -= stop.LoadChange;
        }

        var busySeconds = robot.FreeAtSeconds - snapshot.NowSeconds;
        var start = new Departure(legs.PlaceOf(robot.Node), load, busySeconds, 0, 0, DrivenSeconds: (float)busySeconds);
        var schedule = new Schedule(index, start, robot.Capacity, robot.SpeedFactor, legs, objective, budgets.Of(index));
        schedule.Set(visits);
        if (double.IsInfinity(schedule.Cost) || robot.Stops.Any(stop => stop.IsPickup && !robot.MayFetch(stop.Delivery)))
        {
            loose.AddRange(visits.Select(visit => visit.Job).Distinct().OrderByDescending(job => job.OnBoard));
            schedule.Set([]);
        }

        return schedule;
    }

    private Job JobOf(Delivery delivery, int owner, bool onBoard) => new(delivery, legs, snapshot.NowSeconds)
    {
        Index = JobCount++,
        Owner = owner,
        OnBoard = onBoard,
        Barred = anySidelined || delivery is not { PinnedTo: null, FailedBy: null }
            ? [.. snapshot.Robots.Select(robot => !robot.MayFetch(delivery))]
            : null,
        Home = budgets.Chargers?.HomeFrom(delivery.Dropoff) ?? default,
        Weight = urgency.WeightOf(delivery),
    };

    private bool Place(Job job, Schedule[] schedules, int room)
    {
        Array.ForEach(schedules, schedule => schedule.Room = room);
        var placement = inserter.Cheapest(job, schedules);
        if (placement.Schedule is not null)
        {
            placement.Apply(job);
        }
        else if (job.OnBoard)
        {
            backlog.Strand(job.Delivery);
        }
        else
        {
            backlog.HoldOver(job.Delivery);
        }

        return placement.Schedule is not null;
    }
}
