using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Sites;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.LifeCycle;

namespace Dispatch.Service.Tests.Faults;

/// <summary>One seed's run: a spell of faults, then calm until the work is done. The invariants are checked after every step.</summary>
internal sealed class FaultRun
{
    private const int FaultyTicks = 14;
    private const int MaxCalmTicks = 200;
    private const int ReplicasInFailOver = 3;

    private static readonly TimeSpan FailOverTime = TimeSpan.FromSeconds(2);

    private readonly Timeline timeline = new();
    private readonly FaultyDatabase database;
    private readonly Story story;
    private readonly FaultInjector faults;
    private readonly Network network;
    private readonly Hospital hospital;
    private readonly Cluster cluster;
    private readonly Invariants invariants;
    private readonly LoadAudit audit;

    public FaultRun(int seed, FaultyDatabase database, Story story = Story.Plain)
    {
        this.database = database;
        this.story = story;
        faults = new FaultInjector(seed, timeline);
        network = new Network(timeline, faults);
        hospital = new Hospital(network, timeline, faults, hasStaff: story.HasFlag(Story.Staff));
        cluster = new Cluster(database, timeline, faults);
        invariants = new Invariants(database, hospital.Loads, timeline);
        audit = new LoadAudit(database, hospital.Loads);
    }

    /// <summary>A planted fault: the database loses some commits that it has acknowledged.</summary>
    public bool LosesCommits { get; init; }

    /// <inheritdoc cref="RobotClient.IsHasty"/>
    public bool RobotsAreHasty { get; init; }

    /// <summary>A planted fault: rows that are committed after each round.</summary>
    public Func<FleetState, IEnumerable<Row>> Sabotage { get; init; }

    public IReadOnlyList<string> Trace => timeline.Trace;

    public IReadOnlyDictionary<string, int> FaultCounts => faults.Counts;

    /// <returns>What went wrong, or null.</returns>
    public async Task<Exception> RunAsync()
    {
        var failure = await Record.ExceptionAsync(PlayAsync);
        await cluster.StopAsync();
        return failure;
    }

    private async Task PlayAsync()
    {
        hospital.Populate(RobotsAreHasty);
        await StartServiceAsync();
        for (var tick = 0; tick <= FaultyTicks || !await IsSettledAsync(); tick++)
        {
            ViolationException.Require(tick < FaultyTicks + MaxCalmTicks, "the work is not done long after the faults have stopped");
            faults.IsActive = tick < FaultyTicks;
            await TickAsync();
        }

        foreach (var replica in cluster.ListReplicas())
        {
            await RestartAsync(replica);
        }

        invariants.CheckEnd(hospital.Wards);

        // A replica that saw neither an error nor the lost commits has no way to know that numbers were given out.
        if (!cluster.HasMissedAFailOver)
        {
            invariants.CheckNoEventIdIsReused();
        }
    }

    private async Task<bool> IsSettledAsync()
    {
        var state = cluster.Leader.Store.State;
        var isQuiet = state.OpenTasks.IsEmpty && network.IsEmpty && hospital.IsDone(state) && audit.IsDone;
        return isQuiet && await cluster.IsUpToDateAsync(cluster.Leader);
    }

    private async Task StartServiceAsync()
    {
        database.Empty();
        database.NextCommit = () => faults.ChooseCommitFate(LosesCommits);

        // This blocks one of the two planning threads, so its awaits must resume on the thread pool. Otherwise two runs at once deadlock.
        timeline.Clock.WhilePlanning = () => Task.Run(InterruptRoundAsync).GetAwaiter().GetResult();
        await cluster.StartAsync(story.HasFlag(Story.FailOver) ? ReplicasInFailOver : 1);
        await cluster.Leader.Store.ExecuteAsync(new ReplaceSite(RingSite.Published));
        foreach (var robot in hospital.Robots)
        {
            await cluster.Leader.Store.ExecuteAsync(robot.Registration);
        }

        database.CopyToStandby();
    }

    private async Task TickAsync()
    {
        timeline.Clock.Advance(Timeline.Tick);
        await cluster.NotifyAsync();
        audit.BeginForRepeatedPickups(cluster.Leader.Store.State);
        await audit.ActAsync(ServeAtOnceAsync);
        hospital.Act(page: cluster.Leader.Store.State);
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
        var leader = await cluster.ElectIfNeededAsync();
        await leader.PlanAsync();
        await EndStepAsync(cluster.Leader);
        if (Sabotage is not null)
        {
            await cluster.Leader.CorruptAsync(Sabotage);
            await EndStepAsync(cluster.Leader);
        }
    }

    private async Task ServeBatchAsync()
    {
        var requests = network.TakeRequests();
        if (requests.Count > 0)
        {
            await ServeAsync(requests);
        }

        network.DeliverAnswers();
    }

    private Task ServeAtOnceAsync(ICommand command)
    {
        var name = $"audit: {command.GetType().Name} {command.TaskId}";
        return ServeAsync([Request.For(name, command, change => change.TaskOf(command.TaskId), onAnswer: _ => { })]);
    }

    private async Task ServeAsync(List<Request> requests)
    {
        var replica = cluster.ChooseConnected();
        if (story.HasFlag(Story.FailOver))
        {
            timeline.Record($"{cluster.NameOf(replica)} serves");
            await replica.CatchUpForReadsAsync(requests);
        }

        var answers = await replica.HandleAsync(requests);
        foreach (var (request, answer) in requests.Zip(answers))
        {
            SendAnswer(request, answer);
        }

        await cluster.CompareIfDueAsync(replica);
        await EndStepAsync(replica);
    }

    private void SendAnswer(Request request, object answer)
    {
        timeline.Record($"{request.Name}: {AnswerText.Of(answer)}");
        var deniesSomethingExists = answer is Exception and not WrongStateException;
        ViolationException.Require(story != Story.Plain || !deniesSomethingExists, $"{request.Name} names nothing unknown, and is refused");
        if (answer is TaskRow task)
        {
            invariants.AcknowledgeAnswer(task);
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

    private async Task EndStepAsync(SimulatedService replica)
    {
        if (await cluster.IsUpToDateAsync(replica))
        {
            invariants.CheckStep(replica.Store.State);
        }

        if (faults.Injects("crash", probability: 0.05))
        {
            await RestartAsync(replica);
        }

        if (story.HasFlag(Story.FailOver))
        {
            await ReplicateOrFailOverAsync();
        }
    }

    private async Task RestartAsync(SimulatedService old)
    {
        var successor = await cluster.RestartAsync(old);
        invariants.CheckStep(successor.Store.State);
        StateComparison.RequireSame(old.Store.State, successor.Store.State);
        await cluster.HandOverLeadAsync(old, successor);
    }

    private async Task ReplicateOrFailOverAsync()
    {
        if (faults.Injects("fail-over", probability: 0.04))
        {
            timeline.Clock.Advance(FailOverTime);
            invariants.FailOver(database.PromoteStandby);
            network.DropAll();
            await cluster.ReconnectAfterFailOverAsync();
            hospital.HearOfFailOver();
            audit.Begin(hospital.Loads.Tasks);
        }
        else if (faults.Chance(0.15))
        {
            timeline.Record("the standby catches up");
            database.CopyToStandby();
            invariants.MarkReplicated();
        }
    }
}
