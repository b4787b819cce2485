using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.Adaptive;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Rounds;

/// <summary>
/// Says what a planning round does, and when the next one is due. It remembers the last round, so it serves one thread at a time.
/// </summary>
/// <remarks>
/// A round is either <see cref="Run"/> whole, or split so that news need not wait for its search. A split round is <see cref="Check"/>,
/// <see cref="React"/>, <see cref="PrepareSearch"/> and <see cref="Publish"/>, with further reactions at any time. The parts yield
/// commands, and the host must execute each one before it asks any part for the next. The slow work is done between the commands, on an
/// immutable state, so that it holds up no write.
/// </remarks>
internal sealed class PlanningRounds(FleetSettings settings)
{
    // Up to these sizes a whole round takes about as long as a commit or two. Splitting it would only reassign more tasks.
    private const int MaxSearchStepsInWholeRound = 500;
    private const int MaxTasksInWholeRound = 25;
    private const int MaxRobotsInWholeRound = 25;
    private const int MaxNodesInWholeRound = 1000;

    private readonly ZoneLearning learning = new(settings.Estimation);
    private SiteTools? tools;
    private bool hasPlacedTasksSinceSearch;

    /// <summary>When the next round is due, if no change calls for one sooner.</summary>
    public DateTimeOffset NextDueAt { get; private set; }

    /// <summary>Only the adaptive policy has a search to leave for later. Any thread may ask this.</summary>
    public bool IsWorthSplitting(FleetState state)
    {
        if (settings.Planner.Policy != Policy.Adaptive || state.Graph is not { } graph)
        {
            return false;
        }

        var taskCount = state.OpenTasks.Count;
        return taskCount > MaxTasksInWholeRound
            || state.Robots.Count > MaxRobotsInWholeRound
            || graph.NodeCount > MaxNodesInWholeRound
            || AdaptivePlanner.IterationsFor(settings.Planner.Adaptive, taskCount, hasNews: true) > MaxSearchStepsInWholeRound;
    }

    /// <summary>One whole round.</summary>
    public IEnumerable<ICommand> Run(IRoundHost host)
    {
        foreach (var command in Check(host))
        {
            yield return command;
        }

        var state = host.State;
        if (state.Graph is not { } graph)
        {
            yield break;
        }

        var site = ToolsFor(graph);
        var snapshot = site.Snapshots.Take(state, host.Now);
        var plan = host.RunPlanner(site.Planner.Value, snapshot);
        foreach (var command in Store(host, state, snapshot, plan))
        {
            yield return command;
        }

        site.Snapshots.MarkPlanned(snapshot);
    }

    /// <summary>What comes before planning: timeouts, alerts, and learning about zones.</summary>
    public IEnumerable<ICommand> Check(IRoundHost host)
    {
        NextDueAt = host.Now + settings.RollingPeriod;
        yield return new CheckTimeouts(host.ListeningSince);

        // This comes before planning, so that a planner that fails keeps no alert from staff.
        if (ReviewAlerts.IfOutdated(host.State, settings, host.Now) is { } review)
        {
            yield return review;
        }

        if (host.State.Graph is null)
        {
            yield break;
        }

        if (learning.Refit(host.State) is { } estimates)
        {
            yield return estimates;
        }

        learning.MarkStored();
    }

    /// <summary>A quick plan. To keep its commit small, it has only the routes that ask something else of their robots.</summary>
    public IEnumerable<ICommand> React(IRoundHost host)
    {
        var state = host.State;
        var site = ToolsFor(state.RequireGraph());
        var snapshot = site.Snapshots.Take(state, host.Now);
        var plan = site.QuickPlanner.Value.PlanKeepingPaths(host, snapshot);
        hasPlacedTasksSinceSearch |= plan.Choices.Count > 0;

        var holds = PlanHolds.Of(plan, state).WithPlan;
        var changed = Enumerable.Range(0, plan.Robots.Count).Where(HasNewRoute).ToList();
        if (changed.Count > 0 || holds.Count > 0)
        {
            var changedPlan = plan with { Robots = changed.ConvertAll(robot => plan.Robots[robot]) };
            var changedRobots = snapshot with { Robots = changed.ConvertAll(robot => snapshot.Robots[robot]) };
            yield return PlanTranslation.ToCommand(changedPlan, changedRobots, site.Graph, holds);
        }

        bool HasNewRoute(int robot)
        {
            var route = state.Robots[snapshot.Robots[robot].Id].Route;
            return RouteChanges.AsksSomethingElse(plan.Robots[robot], route, site.Graph.Site, snapshot.NowSeconds);
        }
    }

    /// <returns>The search, which may run on another thread while reactions go on. Only one may run at a time.</returns>
    public Func<ImprovedPlan> PrepareSearch(IRoundHost host)
    {
        var state = host.State;
        var site = ToolsFor(state.RequireGraph());
        var snapshot = site.Snapshots.Take(state, host.Now);

        // Tasks that a reaction has placed are in no queue, but they call for a full search all the same.
        snapshot = snapshot with { Observed = snapshot.Observed || hasPlacedTasksSinceSearch };
        hasPlacedTasksSinceSearch = false;
        return () => new ImprovedPlan(site.Graph, snapshot, host.RunPlanner(site.Planner.Value, snapshot));
    }

    /// <summary>Stores what a search has found, together with all that has happened since it began.</summary>
    public IEnumerable<ICommand> Publish(IRoundHost host, ImprovedPlan improved)
    {
        // The site has changed during the search, which has called for another round.
        var state = host.State;
        if (state.Graph != improved.Graph)
        {
            yield break;
        }

        var site = ToolsFor(improved.Graph);
        var snapshot = PlanMerge.Of(improved, site.Snapshots.Take(state, host.Now), settings.Planner.MaxTasksPerRobot);
        var plan = site.QuickPlanner.Value.PlanWithNewPaths(host, snapshot);

        // The quick planner takes the search's moves as given, so the reasons for those come from the search.
        plan = plan with { Choices = [.. improved.Plan.Choices, .. plan.Choices] };
        foreach (var command in Store(host, state, snapshot, plan))
        {
            yield return command;
        }

        site.Snapshots.MarkPlanned(improved.Searched);
    }

    /// <summary>A robot is shown a pickup only by a plan that is made once the load is ready, so a round is due at that moment.</summary>
    private static DateTimeOffset NextLoadReadyAt(Plan plan, Snapshot snapshot)
    {
        var readySeconds = double.PositiveInfinity;
        foreach (var stop in plan.Robots.SelectMany(robot => robot.Stops))
        {
            if (stop.IsPickup && stop.Delivery.ReadySeconds > snapshot.NowSeconds)
            {
                readySeconds = Math.Min(readySeconds, stop.Delivery.ReadySeconds);
            }
        }

        return Instants.FromSeconds(readySeconds);
    }

    /// <param name="state">The state that the snapshot was taken of.</param>
    private IEnumerable<ICommand> Store(IRoundHost host, FleetState state, Snapshot snapshot, Plan plan)
    {
        var graph = state.RequireGraph();
        var holds = PlanHolds.Of(plan, state);
        yield return PlanTranslation.ToCommand(plan, snapshot, graph, holds.WithPlan);
        NextDueAt = Instants.Earlier(NextDueAt, NextLoadReadyAt(plan, snapshot));

        foreach (var slice in holds.AfterPlan.InSlicesForOneRound())
        {
            // A reaction may have found a robot for some of these tasks meanwhile.
            yield return new StoreHolds(graph, Array.FindAll(slice, held => host.State.FindOpenTask(held.Delivery.Id)?.Robot is null));
        }

        foreach (var slice in WarnOfLateTasks.FindNewlyLate(host.State, host.Now).InSlicesForOneRound())
        {
            yield return new WarnOfLateTasks(slice);
        }
    }

    private SiteTools ToolsFor(SiteGraph graph)
    {
        if (tools is null || tools.Graph != graph)
        {
            tools = new SiteTools(graph, settings);
        }

        return tools;
    }

    /// <summary>
    /// The planners and the maker of their snapshots. All cache what they work out about a site, so they last until the site changes.
    /// </summary>
    private sealed class SiteTools(SiteGraph graph, FleetSettings settings)
    {
        public SiteGraph Graph { get; } = graph;

        public Snapshots Snapshots { get; } = new(graph, settings);

        // This mode keeps no exception, so a planner that could not be made is tried again in the next round.
        public Lazy<Planner> Planner { get; } = new(() => new(graph, settings.Planner), LazyThreadSafetyMode.PublicationOnly);

        public Lazy<QuickPlanner> QuickPlanner { get; } = new(() => new(graph, settings.Planner), LazyThreadSafetyMode.PublicationOnly);
    }
}
