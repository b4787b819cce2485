using System.Text.Json;
using System.Text.Json.Serialization;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.LifeCycle;
using Dispatch.Service.Storage;
using Dispatch.Simulation.World;
using static Dispatch.Service.Tests.Faults.ViolationException;

namespace Dispatch.Service.Tests.Faults;

/// <summary>What must hold whatever goes wrong. It states the rules afresh, so that it shares no mistake with the service.</summary>
internal sealed class Invariants(Database database)
{
    private static readonly JsonSerializerOptions Json = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    private readonly Dictionary<string, TaskProgress> promised = [];

    public static void CheckRebuilt(FleetState before, FleetState after)
    {
        foreach (var (old, rebuilt) in Describe(before).Zip(Describe(after)))
        {
            Require(old == rebuilt, $"the rebuilt state differs: {old} became {rebuilt}");
        }
    }

    /// <summary>Takes note of what the service has said of a task, which it may never go back on.</summary>
    public void Acknowledge(TaskRow task)
    {
        var before = promised.GetValueOrDefault(task.Id);
        var now = task.Progress;
        Require(MayFollow(before, now), $"{task.Id} has gone back from {before.Status} ({before.Robot}) to {now.Status} ({now.Robot})");
        promised[task.Id] = now;
    }

    public void CheckStep(FleetState state)
    {
        foreach (var (id, progress) in promised.ToList())
        {
            if (state.OpenTasks.TryGetValue(id, out var open))
            {
                Acknowledge(open);
            }
            else if (!progress.IsFinished)
            {
                Acknowledge(Stored(id));
            }
        }

        foreach (var robot in state.Robots.Values.OrderBy(robot => robot.Id, StringComparer.Ordinal))
        {
            CheckRoute(robot, state);
        }
    }

    /// <summary>Compares the database with the physical world, once all is quiet.</summary>
    public void CheckEnd(SimulatedWorld world, IEnumerable<SimulatedWard> wards)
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

            var place = PlaceOfLoad(task.Id, world);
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

    private static string PlaceOfLoad(string task, SimulatedWorld world) =>
        world.Loads.PlaceOf(task)?.Node is { } node ? world.Site.Site.Nodes[node].Id : "a robot";

    private static void CheckRoute(RobotRow robot, FleetState state)
    {
        var own = state.OpenTasks.Values.Where(task => task.Robot == robot.Id).ToDictionary(task => task.Id);
        var aboard = own.Values.Where(task => task.Progress.IsOnBoard).Select(task => task.Id).ToHashSet();
        CheckLoad();
        foreach (var (type, task, _) in robot.Route.Actions)
        {
            Require(own.ContainsKey(task), $"{task} is in the route of {robot.Id}, which does not hold it");
            var changesCargo = type == ActionType.Pickup ? aboard.Add(task) : aboard.Remove(task);
            Require(changesCargo, $"the route of {robot.Id} has a stray {type} of {task}");
            CheckLoad();
        }

        void CheckLoad() => Require(aboard.Sum(task => own[task].Load) <= robot.Capacity, $"{robot.Id} is planned over capacity");
    }

    private static IEnumerable<string> Describe(FleetState state)
    {
        object[] parts =
        [
            state.Head,
            state.Graph.Site,
            state.Robots.Values.OrderBy(robot => robot.Id, StringComparer.Ordinal),
            state.Robots.Keys.Order(StringComparer.Ordinal).Select(robot => state.TasksOf(robot).Select(task => task.Id)),
            state.OpenTasks.Values.OrderBy(task => task.Number),
            state.Zones.Values.OrderBy(zone => zone.Id, StringComparer.Ordinal),
            state.ActiveAlerts.Values.OrderBy(alert => alert.Number),
        ];
        return parts.Select(part => JsonSerializer.Serialize(part, Json));
    }

    private TaskRow Stored(string id)
    {
        using var db = database.Open();
        return db.Tasks.Find(id) ?? throw new ViolationException($"{id} was acknowledged and is lost");
    }
}
