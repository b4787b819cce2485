using System.Text;
using System.Text.Json;
using Dispatch.Fleet;
using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Commands.Sites;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Commands.Vehicles;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Formats.Sites;
using Dispatch.Service.Sites;
using Dispatch.Service.Storage;
using Dispatch.Service.Tasks;
using Dispatch.Service.Tests.Faults;

namespace Dispatch.Service.Tests.Vehicles;

/// <summary>One seed's story of three vehicles: a spell of faults, then calm until the work is done.</summary>
internal sealed class BrokerStory : IAsyncDisposable
{
    public const int TaskCount = 6;

    private const int FaultySeconds = 200;
    private const int MaxSeconds = 3000;

    private static readonly string[] Places = ["pharmacy", "ward-1n1", "ward-1s3", "ward-1n5", "ward-1s6", "ward-2n1"];

    private readonly Random random;
    private readonly FaultyDatabase database;
    private readonly SimulatedClock clock = new();
    private readonly FakeBroker broker;
    private readonly List<SimulatedLeader> leaders = [];
    private readonly HashSet<string> restarted = [];
    private int second;
    private int brokerBackAt;

    public BrokerStory(int seed, FaultyDatabase database)
    {
        this.database = database;
        random = new Random(seed);
        broker = new FakeBroker(clock) { Delays = Delays };
    }

    public PhysicalWorld World { get; } = new(SiteJson.Read(Encoding.UTF8.GetBytes(SampleHospital.Json)));

    private FleetState State => leaders[^1].Store.State;

    private bool IsSettled =>
        second > FaultySeconds + 10
        && World.Loads.Count == TaskCount
        && State.OpenTasks.IsEmpty
        && State.Vehicles.Values.All(vehicle => vehicle.Session.Order is null)
        && State.Robots.Values.All(robot => robot.IsOnDuty());

    public async Task PlayAsync()
    {
        leaders.Add(await SimulatedLeader.StartAsync(database, clock));
        await WriteAsync(fleet => fleet.Execute(new ReplaceSite(World.Site)));
        foreach (var id in new[] { "v1", "v2", "v3" })
        {
            broker.Vehicles.Add(new StrictVehicle(id, Any(Places), World) { Battery = random.Next(12, 100), DrainPerSecond = 0.02 });
            await WriteAsync(fleet => fleet.Execute(new EnrolVehicle(id, new VehicleName(StrictVehicle.Manufacturer, id), Capacity: 2)));
        }

        database.NextCommit = NextCommitFate;
        for (var plannedFor = 0L; !IsSettled; second++)
        {
            if (second == MaxSeconds)
            {
                Assert.Fail($"The work is not done: {JsonSerializer.Serialize(new { State.OpenTasks, State.Robots, State.Vehicles })}");
            }

            clock.Advance(TimeSpan.FromSeconds(1));
            await BreakThingsAsync();
            await ActAsPeopleAsync();
            await leaders[^1].Store.TryRefreshAsync();
            if (State.Head.PlanWantedAt != plannedFor || second % 5 == 0)
            {
                plannedFor = State.Head.PlanWantedAt;
                await leaders[^1].Service.PlanAsync();
            }

            await broker.TickAsync(leaders[^1].Router, leaders[^1].Store);
        }

        Assert.Empty(leaders.SelectMany(leader => leader.Failures));
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var leader in leaders)
        {
            await leader.Store.DisposeAsync();
        }
    }

    private CommitFate NextCommitFate()
    {
        if (FaultStrikes(0.02))
        {
            return CommitFate.Fails;
        }

        return FaultStrikes(0.02) ? CommitFate.SucceedsUnanswered : CommitFate.Succeeds;
    }

    private int[] Delays(string vehicle, string subtopic)
    {
        var isLost = second < brokerBackAt || FaultStrikes(0.15);
        if (isLost)
        {
            return [];
        }

        // A vehicle takes any order that comes while it is idle, so nothing could make it safe for an old one to arrive after a newer.
        var isRepeated = FaultStrikes(0.15);
        if (subtopic == "order")
        {
            return isRepeated ? [0, 0] : [0];
        }

        if (isRepeated)
        {
            return [0, random.Next(8)];
        }

        var isLate = FaultStrikes(0.15);
        return isLate ? [random.Next(8)] : [0];
    }

    private async Task BreakThingsAsync()
    {
        if (FaultStrikes(0.01))
        {
            brokerBackAt = second + random.Next(5, 90);
        }

        if (second == brokerBackAt)
        {
            leaders[^1].Router.ClearInboxes();
        }

        if (FaultStrikes(0.02))
        {
            // The old leader has one more go, and must be refused if it has anything to say.
            leaders.Add(await SimulatedLeader.StartAsync(database, clock));
            leaders[^2].Router.MarkAllDue();
            var refusal = await Record.ExceptionAsync(async () => Assert.Empty(await leaders[^2].Router.RunDueStepsAsync()));
            Assert.True(refusal is null or DeposedException, $"{refusal}");
        }

        if (FaultStrikes(0.02))
        {
            var cutOff = Any(broker.Vehicles);
            broker.Publish(cutOff, "connection", cutOff.Connection("CONNECTIONBROKEN", clock.GetUtcNow()));
        }

        if (FaultStrikes(0.01))
        {
            var crashed = Any(broker.Vehicles);
            crashed.Restart();
            restarted.Add(crashed.Id);
        }

        if (FaultStrikes(0.05))
        {
            World.BlockedEdges.Add(Any(World.Site.Edges).Id);
        }
        else if (second % 60 == 0)
        {
            World.BlockedEdges.Clear();
        }
    }

    private async Task ActAsPeopleAsync()
    {
        if (World.Loads.Count < TaskCount && random.Next(20) == 0)
        {
            var id = $"t{World.Loads.Count + 1}";
            var pickup = Any(Places);
            var request = new TaskRequest(pickup, Any([.. Places.Except([pickup])]), id);
            World.Loads[id] = pickup;
            await WriteAsync(fleet => fleet.Execute(request.ToCommand(id)));
        }

        if (FaultStrikes(0.01) && !State.OpenTasks.IsEmpty)
        {
            var unwanted = Any(State.OpenTasks.Keys.Order().ToList());
            await WriteAsync(fleet =>
            {
                if (!fleet.FindTask(unwanted).Progress.IsFinished)
                {
                    fleet.Execute(new CancelTask(unwanted));
                }
            });
        }

        // Only a vehicle that has forgotten its order may need staff, who look at it and say what they find.
        foreach (var robot in State.Robots.Values.Where(robot => robot.OutOfService).OrderBy(robot => robot.Id))
        {
            Assert.True(restarted.Contains(robot.Id) && robot.OutOfServiceReason.Contains("lost its order"), robot.OutOfServiceReason);
            await WriteAsync(fleet =>
            {
                foreach (var (id, place) in World.Loads)
                {
                    var isThoughtOnBoard = fleet.FindTask(id) is { Progress.IsOnBoard: true } task && task.Robot == robot.Id;
                    if (place == robot.Id)
                    {
                        fleet.Execute(new ConfirmPickup(id, robot.Id));
                    }
                    else if (isThoughtOnBoard)
                    {
                        fleet.Execute(new ConfirmDropoff(id, robot.Id, place));
                    }
                }

                fleet.Execute(new PutBackInService(robot.Id));
            });
        }
    }

    private async Task WriteAsync(Action<FleetTransaction> work)
    {
        for (var isDone = false; !isDone;)
        {
            try
            {
                isDone = await leaders[^1].Store.WriteAsync(Run, [.. World.Loads.Keys]);
            }
            catch (FaultyDatabase.OutageException)
            {
                // As a client does on a 503, it tries again.
            }
        }

        bool Run(FleetTransaction fleet)
        {
            work(fleet);
            return true;
        }
    }

    private bool FaultStrikes(double chance) => second < FaultySeconds && random.NextDouble() < chance;

    private T Any<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];
}
