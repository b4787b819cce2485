using Dispatch.Fleet.Rounds;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Service.Settings;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Rounds;

/// <summary>
/// Runs a planning round in the service: it does the round's work on the planning threads, and commits each of its commands. Requests go on
/// being answered meanwhile.
/// </summary>
/// <remarks>It serves one caller at a time.</remarks>
internal sealed class RoundRunner(FleetStore store, DispatchSettings settings, FallbackLog fallbacks, TimeProvider clock) : IRoundHost
{
    private readonly PlanningRounds rounds = new(settings.Fleet);

    public FleetState State => store.State;

    public DateTimeOffset Now => clock.GetUtcNow();

    public DateTimeOffset ListeningSince { get; private set; }

    /// <inheritdoc cref="PlanningRounds.NextDueAt"/>
    public DateTimeOffset NextDueAt => rounds.NextDueAt;

    /// <exception cref="DeposedException">This replica is not the leader.</exception>
    public async Task RunAsync(DateTimeOffset listeningSince)
    {
        ListeningSince = listeningSince;

        // A round is an iterator of commands. Its slow work, the search above all, happens inside MoveNext.
        using var commands = rounds.Run(this).GetEnumerator();
        while (await PlanningThreads.RunAsync(commands.MoveNext))
        {
            await store.ExecuteAsLeaderAsync(commands.Current);
        }
    }

    public Plan RunPlanner(Planner planner, Snapshot snapshot)
    {
        var seed = (int)(store.State.Head.Revision % int.MaxValue);
        using var budget = new CancellationTokenSource(settings.PlanningBudget, clock);
        var plan = planner.Plan(snapshot with { Seed = seed, TimeIsUp = budget.Token });
        fallbacks.Report(plan.Fallback);
        return plan;
    }
}
