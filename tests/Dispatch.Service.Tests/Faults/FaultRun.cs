using Dispatch.Fleet.Commands.Sites;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Formats.Scenarios;
using Dispatch.Simulation.World;

namespace Dispatch.Service.Tests.Faults;

/// <summary>One seed's story: a spell of faults, then calm until the work is done. The invariants are checked after every step.</summary>
internal sealed class FaultRun
{
    private const int FaultyTicks = 14;
    private const int MaxCalmTicks = 200;
    private const int WardCount = 5;

    private readonly SimulatedWorld world = new(RingSite.Real);
    private readonly Timeline timeline = new();
    private readonly FaultyDatabase database;
    private readonly FaultInjector faults;
    private readonly Network network;
    private readonly RandomBlockages blockages;
    private readonly Invariants invariants;
    private readonly List<RobotClient> robots = [];
    private readonly List<SimulatedWard> wards = [];

    // One for each start of the service. The last is the one that runs.
    private readonly List<SimulatedService> services = [];

    public FaultRun(int seed, FaultyDatabase database)
    {
        this.database = database;
        faults = new FaultInjector(seed, timeline);
        network = new Network(timeline, faults);
        blockages = new RandomBlockages(world, faults);
        invariants = new Invariants(database);
    }

    /// <summary>A planted fault: the database loses some commits that it has acknowledged.</summary>
    public bool LosesCommits { get; init; }

    /// <inheritdoc cref="RobotClient.IsHasty"/>
    public bool RobotsAreHasty { get; init; }

    /// <summary>A planted fault: rows that are committed after each round.</summary>
    public Func<FleetState, IEnumerable<Row>> Sabotage { get; init; }

    public IReadOnlyList<string> Trace => timeline.Trace;

    public IReadOnlyDictionary<string, int> FaultCounts => faults.Counts;

    private SimulatedService Service => services[^1];

    private bool ClientsAreDone => wards.TrueForAll(ward => ward.IsDone) && robots.TrueForAll(robot => robot.IsDone);

    private bool IsSettled => Service.Store.State.OpenTasks.IsEmpty && network.IsEmpty && ClientsAreDone;

    /// <returns>What went wrong, or null.</returns>
    public async Task<Exception> RunAsync()
    {
        var failure = await Record.ExceptionAsync(PlayAsync);
        foreach (var service in services)
        {
            await service.Store.DisposeAsync();
        }

        return failure;
    }

    private async Task PlayAsync()
    {
        AddRobots();
        AddWards();
        await StartServiceAsync();
        for (var tick = 0; tick <= FaultyTicks || !IsSettled; tick++)
        {
            ViolationException.Require(tick < FaultyTicks + MaxCalmTicks, "the work is not done long after the faults have stopped");
            faults.IsActive = tick < FaultyTicks;
            await TickAsync();
        }

        await RestartAsync();
        invariants.CheckEnd(world, wards);
    }

    private void AddRobots()
    {
        var nodes = RingSite.Published.Nodes;
        var count = faults.Random.Next(2, 4);
        for (var number = 1; number <= count; number++)
        {
            var capacity = faults.Random.Next(2, 4);
            var start = nodes[faults.Random.Next(nodes.Count)];
            var body = world.AddRobot(new ScenarioRobot($"r{number}", start.Id, capacity));
            robots.Add(new RobotClient(body, world, network, timeline, faults) { IsHasty = RobotsAreHasty });
        }
    }

    private void AddWards()
    {
        for (var number = 1; number <= WardCount; number++)
        {
            var ward = new SimulatedWard($"t{number}", network, timeline, faults);
            world.Loads.Add(ward.Order.Id, ward.Order.Load, world.Site.NodeIndex[ward.Order.Pickup]);
            wards.Add(ward);
        }
    }

    private async Task StartServiceAsync()
    {
        database.Empty();
        database.NextCommit = ChooseCommitFate;

        // This blocks one of the two planning threads, so its awaits must resume on the thread pool. Otherwise two runs at once deadlock.
        timeline.Clock.WhilePlanning = () => Task.Run(InterruptRoundAsync).GetAwaiter().GetResult();
        services.Add(new SimulatedService(database, timeline.Clock));
        await Service.LeadAsync();
        await Service.Store.ExecuteAsync(new ReplaceSite(RingSite.Published));
        foreach (var robot in robots)
        {
            await Service.Store.ExecuteAsync(robot.Registration);
        }
    }

    private async Task TickAsync()
    {
        timeline.Clock.Advance(Timeline.Tick);
        var startSeconds = world.NowSeconds + Timeline.Tick.TotalSeconds;
        blockages.AddForTickAt(startSeconds);
        world.AdvanceTo(startSeconds);

        wards.ForEach(ward => ward.Act());
        robots.ForEach(robot => robot.Act());
        if (faults.Chance(0.5))
        {
            await RunRoundAsync();
        }

        do
        {
            await ServeBatchAsync();
        }
        while (network.HasRequestsDue);
    }

    private async Task RunRoundAsync()
    {
        if (faults.Chance(0.5))
        {
            await ServeBatchAsync();
        }

        timeline.Record("round");
        await Service.PlanAsync();
        await EndStepAsync();
        if (Sabotage is not null)
        {
            await Service.CorruptAsync(Sabotage);
            await EndStepAsync();
        }
    }

    private async Task ServeBatchAsync()
    {
        var requests = network.TakeRequests();
        if (requests.Count > 0)
        {
            var answers = await Service.HandleAsync(requests);
            foreach (var (request, answer) in requests.Zip(answers))
            {
                SendAnswer(request, answer);
            }

            await EndStepAsync();
        }

        network.DeliverAnswers();
    }

    private void SendAnswer(Request request, object answer)
    {
        timeline.Record($"{request.Name}: {AnswerText.Of(answer)}");
        if (answer is TaskRow task)
        {
            invariants.Acknowledge(task);
        }

        if (answer is not null)
        {
            network.SendAnswer(request, answer);
        }
    }

    private async Task InterruptRoundAsync()
    {
        if (faults.Injects("requests during a round", probability: 0.6))
        {
            await ServeBatchAsync();
        }

        if (faults.Injects("round out of time", probability: 0.05))
        {
            timeline.Clock.Advance(SimulatedService.Settings.PlanningBudget);
        }
    }

    private async Task EndStepAsync()
    {
        invariants.CheckStep(Service.Store.State);
        if (faults.Injects("crash", probability: 0.05))
        {
            await RestartAsync();
        }
    }

    /// <summary>A service replaced during its round still tries to commit its plan, as a frozen one does when it thaws.</summary>
    private async Task RestartAsync()
    {
        var old = Service.Store;
        services.Add(new SimulatedService(database, timeline.Clock));
        await Service.Store.RefreshAsync();
        invariants.CheckStep(Service.Store.State);

        // After a failed commit, the old store cannot know whether it went through until it has looked.
        if (old.Health.IsFailing)
        {
            await old.RefreshAsync();
        }

        Invariants.CheckRebuilt(old.State, Service.Store.State);
        await Service.LeadAsync();
    }

    private CommitFate ChooseCommitFate()
    {
        if (faults.Injects("failed commit", probability: 0.03))
        {
            return CommitFate.Fails;
        }

        if (faults.Injects("unanswered commit", probability: 0.03))
        {
            return CommitFate.SucceedsUnanswered;
        }

        if (LosesCommits && faults.Injects("lost commit", probability: 0.1))
        {
            return CommitFate.IsAcknowledgedAndLost;
        }

        return CommitFate.Succeeds;
    }
}
