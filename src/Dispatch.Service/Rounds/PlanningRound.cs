using Dispatch.Planning;
using Dispatch.Planning.Routing;
using Dispatch.Service.Alerts;
using Dispatch.Service.Hosting;
using Dispatch.Service.Robots;
using Dispatch.Service.Storage;
using Dispatch.Service.Tasks;
using Dispatch.Service.Zones;

namespace Dispatch.Service.Rounds;

/// <summary>One turn of the planning loop: snapshot, plan, commit. Requests go on being answered while it plans.</summary>
internal sealed class PlanningRound(
    FleetStore store, DispatchSettings settings, RecentTasks recent, FallbackLog fallbacks, TimeProvider clock)
{
    private readonly ZoneLearning learning = new(store, settings.Estimation);
    private (Planner Planner, ClearTrips Trips)? tools;
    private FleetState planned = FleetState.Empty;

    /// <param name="listeningSince">Since when robots could have been heard. Silence before it was the service's own.</param>
    public async Task RunAsync(DateTimeOffset listeningSince)
    {
        await store.WriteAsLeaderAsync(change =>
        {
            TakeSilentRobotsOffline(change, listeningSince);
            change.FindStalls(settings, listeningSince);
            change.ReopenWhatIsDue();
        });

        // Before planning too, so that a planner that fails keeps no alert from staff.
        await store.ReviewAlertsAsync(settings.Planner.Charging, clock.GetUtcNow());
        await learning.RefitAsync();
        var state = store.State;
        if (state.Graph is not { } graph)
        {
            return;
        }

        if (tools?.Planner.Site != graph)
        {
            tools = (new Planner(graph, settings.Planner), new ClearTrips(graph));
        }

        var input = new RoundInput(state, graph, tools.Value.Trips, settings.Planner.Charging.Rates, clock.GetUtcNow());
        var remembers = settings.Planner is { Policy: Policy.Adaptive, Adaptive.Remembers: true };
        var pickups = await recent.PickupsOnAsync(graph);
        var output = await PlanningThreads.RunAsync(() =>
        {
            var snapshot = input.ToSnapshot(observed: state.HasSightingsSince(planned), pickups, remembers);
            var plan = PlanWithinBudget(tools.Value.Planner, snapshot);
            fallbacks.Report(plan.Fallback);
            return new RoundOutput(graph, snapshot, plan, state);
        });
        await store.WriteAsLeaderAsync(output.Apply);
        planned = state;
        await store.ReviewAlertsAsync(settings.Planner.Charging, clock.GetUtcNow());
        await store.WarnOfLateTasksAsync(clock.GetUtcNow());
    }

    private Plan PlanWithinBudget(Planner planner, Snapshot snapshot)
    {
        using var budget = new CancellationTokenSource(settings.PlanningBudget, clock);
        return planner.Plan(snapshot with { TimeIsUp = budget.Token, RecentDeliveries = recent.Deliveries() });
    }

    private void TakeSilentRobotsOffline(Change change, DateTimeOffset listeningSince)
    {
        var silentSince = change.Now - settings.RobotTimeout - settings.HeartbeatPrecision;
        if (listeningSince <= silentSince)
        {
            var silent = change.State.Robots.Values.Where(robot => robot.Online && robot.LastSeenAt <= silentSince);
            foreach (var robot in silent.OrderBy(robot => robot.Id, StringComparer.Ordinal))
            {
                change.TakeOffline(robot);
            }
        }
    }
}
