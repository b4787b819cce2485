using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Sites;
using Dispatch.Fleet.Rounds;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Tests;

/// <summary>A fleet in memory, on a ring of six nodes with a one-way short cut and a ward at the end of a corridor.</summary>
internal sealed class TestFleet : IRoundHost
{
    private readonly Dictionary<string, TaskRow> finishedTasks = [];
    private readonly PlanningRounds rounds;
    private long revision;

    public TestFleet(FleetSettings settings = null)
    {
        Settings = settings ?? new() { Planner = new() { Adaptive = new() { Repositions = false, Scouts = false } } };
        rounds = new PlanningRounds(Settings);
        Execute(new ReplaceSite(Ring));
    }

    /// <summary>The zones "door" and "wing" overlap on the corridor, and the long edge "e~a" is in no zone.</summary>
    public static Site Ring { get; } = new(
        "ring",
        [.. "abcdew".Select((id, x) => new Node($"{id}", "1", x, 0, id == 'b' ? [NodeTags.Charger] : []))],
        [.. new[] { "a~b", "b~c", "c~d", "d~e", "e~a", "d~w" }.Select(Link), Link("a~c") with { OneWay = true }],
        [new Zone("door", ["d~w"], 200, 3000), new Zone("wing", ["c~d", "d~w"], 200, 900), new Zone("lift", ["a~c"], 9000, 30)]);

    public FleetSettings Settings { get; }

    public FleetState State { get; private set; } = FleetState.Empty;

    public DateTimeOffset Now { get; set; } = new(2030, 1, 7, 9, 0, 0, TimeSpan.Zero);

    public DateTimeOffset ListeningSince => DateTimeOffset.MinValue;

    public DateTimeOffset NextRoundAt => rounds.NextDueAt;

    public Caller Caller { get; set; }

    /// <summary>Is called between a round's snapshot and its plan.</summary>
    public Action WhilePlanning { get; set; }

    public FleetTransaction Begin() => new(State, Context());

    public TransactionContext Context() => new(Settings, Now, ++revision) { Caller = Caller, FinishedTasks = finishedTasks };

    /// <summary>Executes the commands in one transaction, and keeps the change.</summary>
    public FleetChange Execute(params ICommand[] commands)
    {
        var transaction = Begin();
        Array.ForEach(commands, transaction.Execute);
        var change = transaction.Finish();
        State = change.State;
        foreach (var task in change.Rows<TaskRow>().Where(task => task.Progress.IsFinished))
        {
            finishedTasks[task.Id] = task;
        }

        return change;
    }

    public List<FleetChange> Plan() => [.. rounds.Run(this).Select(command => Execute(command))];

    public Plan RunPlanner(Planner planner, Snapshot snapshot)
    {
        WhilePlanning?.Invoke();
        return planner.Plan(snapshot);
    }

    /// <summary>A robot's route in one line, such as "a+t1 c-t1".</summary>
    public string RouteOf(string robot) => string.Join(
        ' ',
        State.Robots[robot].Route.Steps.Select(
            step => step.Node + string.Concat(step.Actions.Select(action => (action.Type == ActionType.Pickup ? "+" : "-") + action.Task))));

    public List<string> AlertKinds() => [.. State.ActiveAlerts.Values.Select(alert => alert.Kind).Order()];

    private static Edge Link(string id) => new(id, id[..1], id[2..], TravelSeconds: id == "e~a" ? 1000 : 10);
}
