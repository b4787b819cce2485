using Dispatch.Fleet.Commands.Sites;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Robots;

namespace Dispatch.Service.Tests.Faults;

/// <summary>One seed's story: a spell of faults, then calm until the work is done. The invariants are checked after every step.</summary>
internal sealed class FaultRun
{
    private const int FaultyTicks = 14;
    private const int MostCalmTicks = 200;

    private readonly FaultyDatabase database;
    private readonly Network network;
    private readonly Invariants invariants;
    private readonly List<SimulatedRobot> robots;
    private readonly List<SimulatedWard> wards;
    private readonly List<SimulatedService> lives = [];

    public FaultRun(int seed, FaultyDatabase database)
    {
        World = new World(seed);
        (this.database, network, invariants) = (database, new Network(World), new Invariants(database));
        robots = [.. Enumerable.Range(1, World.Random.Next(2, 4))
            .Select(i => new SimulatedRobot($"r{i}", World.Random.Next(2, 4), World, network))];
        wards = [.. Enumerable.Range(1, 5).Select(i => new SimulatedWard($"t{i}", World, network))];
    }

    public World World { get; }

    /// <summary>A planted fault: the database loses some commits that it has acknowledged.</summary>
    public bool LosesCommits { get; init; }

    /// <summary>A planted fault: rows that are put in the state after each round, with no reconciler to set them right.</summary>
    public Func<FleetState, IEnumerable<Row>> Sabotage { get; init; }

    private SimulatedService Service => lives[^1];

    private bool IsSettled => Service.Store.State.OpenTasks.IsEmpty && network.IsEmpty
        && wards.TrueForAll(ward => ward.IsDone) && robots.TrueForAll(robot => robot.IsDone);

    /// <returns>What went wrong, or null.</returns>
    public async Task<Exception> RunAsync()
    {
        var failure = await Record.ExceptionAsync(PlayAsync);
        foreach (var life in lives)
        {
            await life.Store.DisposeAsync();
        }

        return failure;
    }

    private async Task PlayAsync()
    {
        database.Empty();
        database.NextCommit = NextCommit;
        World.Clock.WhilePlanning = () => InterruptRoundAsync().GetAwaiter().GetResult();
        lives.Add(new SimulatedService(database, World.Clock));
        await Service.LeadAsync();
        await Service.Store.ExecuteAsync(new ReplaceSite(World.Site));
        foreach (var robot in robots)
        {
            await Service.Store.ExecuteAsync(robot.Registration);
        }

        for (var tick = 0; tick <= FaultyTicks || !IsSettled; tick++)
        {
            ViolationException.Require(tick < FaultyTicks + MostCalmTicks, "the work is not done long after the faults have stopped");
            World.HasFaults = tick < FaultyTicks;
            await TickAsync();
        }

        await RestartAsync();
        invariants.CheckEnd(World, wards);
    }

    private async Task TickAsync()
    {
        World.Advance();
        wards.ForEach(ward => ward.Act());
        robots.ForEach(robot => robot.Act());
        if (World.Chance(0.5))
        {
            await (World.Chance(0.5) ? ServeAsync() : Task.CompletedTask);
            World.Note("round");
            await Service.PlanAsync();
            await EndStepAsync();
            if (Sabotage is not null)
            {
                invariants.CheckStep(Sabotage(Service.Store.State).Aggregate(Service.Store.State, StateUpdates.With));
            }
        }

        do
        {
            await ServeAsync();
        }
        while (network.HasRequestsDue);
    }

    private async Task ServeAsync()
    {
        var requests = network.TakeRequests();
        if (requests.Count > 0)
        {
            foreach (var (request, answer) in requests.Zip(await Service.HandleAsync(requests)))
            {
                World.Note($"{request.Name}: {Describe(answer)}");
                if (answer is TaskRow task)
                {
                    invariants.Acknowledge(task);
                }

                if (answer is not null)
                {
                    network.Answer(request, answer);
                }
            }

            await EndStepAsync();
        }

        network.DeliverAnswers();
    }

    private async Task InterruptRoundAsync()
    {
        if (World.Strikes("requests during a round", 0.6))
        {
            await ServeAsync();
        }

        if (World.Strikes("round out of time", 0.05))
        {
            World.Clock.Advance(SimulatedService.Settings.PlanningBudget);
        }
    }

    private async Task EndStepAsync()
    {
        invariants.CheckStep(Service.Store.State);
        if (World.Strikes("crash", 0.05))
        {
            await RestartAsync();
        }
    }

    /// <summary>
    /// A life that ends during its round still tries to commit its plan, as a planner does that was frozen and is thawed.
    /// </summary>
    private async Task RestartAsync()
    {
        var old = Service.Store;
        lives.Add(new SimulatedService(database, World.Clock));
        await Service.Store.RefreshAsync();
        invariants.CheckStep(Service.Store.State);

        // After a failed commit, the old store cannot know whether it went through until it has looked.
        await (old.IsFailing ? old.RefreshAsync() : Task.CompletedTask);
        Invariants.CheckRebuilt(old.State, Service.Store.State);
        await Service.LeadAsync();
    }

    private CommitFate NextCommit() =>
        World.Strikes("failed commit", 0.03) ? CommitFate.Fails
        : World.Strikes("unanswered commit", 0.03) ? CommitFate.SucceedsUnanswered
        : LosesCommits && World.Strikes("lost commit", 0.1) ? CommitFate.IsAcknowledgedAndLost
        : CommitFate.Succeeds;

    private static string Describe(object answer) => answer switch
    {
        null => "503",
        Exception refusal => $"409 {refusal.Message}",
        TaskRow task => $"{task.Status} {task.Robot}",
        RouteView route => $"v{route.Version} {route.State} "
            + string.Join(' ', route.Steps.Select(
                step => step.Node + string.Concat(step.Actions.Select(action => $"[{action.Type} {action.Task}]")))),
        _ => "ok",
    };
}
