using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Rounds;

/// <summary>
/// Says what a planning round does, and when the next one is due. It remembers the last round, so it serves one thread at a time.
/// </summary>
internal sealed class PlanningRounds(FleetSettings settings)
{
    private readonly ZoneLearning learning = new(settings.Estimation);
    private SiteTools? tools;

    /// <summary>When the next round is due, if no change calls for one sooner.</summary>
    public DateTimeOffset NextDueAt { get; private set; }

    /// <summary>One round, as the commands that the host is to execute, each before it asks for the next.</summary>
    /// <remarks>The slow work is done between the commands, on an immutable state, so that it holds up no write.</remarks>
    public IEnumerable<ICommand> Run(IRoundHost host)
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

        var state = host.State;
        var graph = state.RequireGraph();
        var site = ToolsFor(graph);
        var snapshot = site.Snapshots.Take(state, host.Now);
        var plan = host.RunPlanner(site.Planner, snapshot);
        var holds = PlanHolds.Of(plan, state);
        yield return PlanTranslation.ToCommand(plan, snapshot, graph, holds.WithPlan);
        site.Snapshots.MarkPlanned(snapshot);
        NextDueAt = Instants.Earlier(NextDueAt, NextLoadReadyAt(plan, snapshot));

        foreach (var slice in holds.AfterPlan.InSlicesForOneRound())
        {
            yield return new StoreHolds(graph, slice);
        }

        foreach (var slice in WarnOfLateTasks.FindNewlyLate(host.State, host.Now).InSlicesForOneRound())
        {
            yield return new WarnOfLateTasks(slice);
        }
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

    private SiteTools ToolsFor(SiteGraph graph)
    {
        if (tools is null || tools.Planner.Site != graph)
        {
            tools = new SiteTools(new Planner(graph, settings.Planner), new Snapshots(graph, settings));
        }

        return tools;
    }

    /// <summary>
    /// The planner and the maker of its snapshots. Both cache what they work out about a site, so they last until the site changes.
    /// </summary>
    private sealed record SiteTools(Planner Planner, Snapshots Snapshots);
}
