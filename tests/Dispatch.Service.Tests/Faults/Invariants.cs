using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.LifeCycle;
using Dispatch.Service.Storage;
using static Dispatch.Service.Tests.Faults.ViolationException;

namespace Dispatch.Service.Tests.Faults;

/// <summary>What the service has promised over time, and must keep whatever goes wrong.</summary>
internal sealed class Invariants(Database database, PhysicalLoads loads, Timeline timeline)
{
    private readonly HashSet<long> lostEventNumbers = [];
    private Dictionary<string, TaskRow> promised = [];
    private Dictionary<string, TaskRow> promisedOnStandby = [];

    /// <summary>Takes note of an answer about a task. The task must be in the database, and not merely in a replica's memory.</summary>
    public void AcknowledgeAnswer(TaskRow task)
    {
        Stored(task.Id);
        Acknowledge(task);
    }

    public void CheckStep(FleetState state)
    {
        foreach (var (id, task) in promised.ToList())
        {
            if (state.OpenTasks.TryGetValue(id, out var open))
            {
                Acknowledge(open);
            }
            else if (!task.Progress.IsFinished)
            {
                Acknowledge(Stored(id));
            }
        }

        StateRules.Check(state, timeline.Now, mayHaveForgottenDropoffs: loads.HasHistoryGoneBack);
    }

    /// <summary>All that has been promised so far is on the standby, so no fail-over excuses its loss.</summary>
    public void MarkReplicated() => promisedOnStandby = new(promised);

    /// <summary>Excuses the promises that a fail-over has taken with it. Those made from here on count in full.</summary>
    public void FailOver(Action loseCommits)
    {
        var eventsBefore = EventNumbers();
        loseCommits();
        lostEventNumbers.UnionWith(eventsBefore.Except(EventNumbers()));
        promised = new(promisedOnStandby);
    }

    public void CheckNoEventIdIsReused() =>
        Require(!lostEventNumbers.Overlaps(EventNumbers()), "the id of a lost event has been given to another");

    /// <summary>Compares the database with the physical world, once all is quiet.</summary>
    public void CheckEnd(IEnumerable<SimulatedWard> wards)
    {
        using var db = database.Open();
        var deliveries = db.Events.Where(happening => happening.Type == "task.delivered").Select(happening => happening.Task).ToList();
        foreach (var ward in wards)
        {
            var task = Stored(ward.Order.Id);
            Acknowledge(task);
            var isDelivered = task.Status == TaskState.Delivered;
            var isCancelledAsAsked = task.Status == TaskState.Cancelled && ward.Cancels;
            Require(isDelivered || isCancelledAsAsked, $"{task.Id} ends as {task.Status}");

            var place = loads.NodeOf(task.Id) ?? "a robot";
            var rightPlace = isDelivered ? ward.Order.Dropoff : ward.Order.Pickup;
            Require(place == rightPlace, $"{task.Id} is {task.Status}, but its load is at {place}");

            var rightDeliveryCount = isDelivered ? 1 : 0;
            Require(deliveries.Count(id => id == task.Id) == rightDeliveryCount, $"{task.Id} is not recorded as delivered exactly once");
        }
    }

    private static bool MayFollow(TaskProgress before, TaskProgress now)
    {
        var keepsItsRobot = before.Robot is null || now.Robot == before.Robot;
        var isReturningOrFinished = now.Status == TaskState.Returning || now.IsFinished;
        return before switch
        {
            { Status: TaskState.Queued or TaskState.Assigned } => true,
            { Status: TaskState.Loaded } => now.Robot == before.Robot && !now.AwaitsPickup,
            { Status: TaskState.Returning } or { Status: TaskState.Cancelled, Robot: null } => keepsItsRobot && isReturningOrFinished,
            _ => now == before,
        };
    }

    private static int TimesTakenOff(TaskRow task) => task.Assignment?.TakenOff.Count ?? 0;

    /// <summary>Takes note of what the service has said of a task, which only staff may go back on.</summary>
    private void Acknowledge(TaskRow task)
    {
        if (promised.TryGetValue(task.Id, out var earlier) && !IsDoneByStaff(earlier, task))
        {
            var before = earlier.Progress;
            var now = task.Progress;
            Require(MayFollow(before, now), $"{task.Id} has gone back from {before.Status} ({before.Robot}) to {now.Status} ({now.Robot})");
        }

        promised[task.Id] = task;
    }

    private bool IsDoneByStaff(TaskRow before, TaskRow now)
    {
        var wasTakenOff = TimesTakenOff(now) > TimesTakenOff(before);
        var wasDeliveredByHand = before.Progress.IsOnBoard && now is { Status: TaskState.Delivered, Robot: null };
        return loads.MayBeOutOfStep(now.Id) && (wasTakenOff || wasDeliveredByHand);
    }

    private List<long> EventNumbers()
    {
        using var db = database.Open();
        return [.. db.Events.Select(happening => happening.Number)];
    }

    private TaskRow Stored(string id)
    {
        using var db = database.Open();
        return db.Tasks.Find(id) ?? throw new ViolationException($"{id} was acknowledged and is lost");
    }
}
