using System.Diagnostics.CodeAnalysis;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rounds;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Service.Settings;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Rounds;

/// <summary>
/// Runs planning rounds and reactions in the service: it does their work on planning threads, and commits each of their commands. Requests
/// go on being answered meanwhile.
/// </summary>
/// <remarks>One round and one reaction may run at a time. They take turns command by command, and a round's search needs no turn.</remarks>
[SuppressMessage("Design", "CA1001", Justification = "A semaphore that is only awaited holds nothing to dispose of.")]
internal sealed class RoundRunner(
    FleetStore store, DispatchSettings settings, PlanningWatch watch, FallbackLog fallbacks, TimeProvider clock) : IRoundHost
{
    private readonly SemaphoreSlim turn = new(initialCount: 1);
    private volatile PlanningRounds rounds = new(settings.Fleet);

    public FleetState State => store.State;

    public DateTimeOffset Now => clock.GetUtcNow();

    public DateTimeOffset ListeningSince { get; private set; }

    /// <inheritdoc cref="PlanningRounds.NextDueAt"/>
    public DateTimeOffset NextDueAt => rounds.NextDueAt;

    /// <exception cref="DeposedException">This replica is not the leader.</exception>
    public async Task RunAsync(DateTimeOffset listeningSince, CancellationToken cancellation = default)
    {
        ListeningSince = listeningSince;
        var round = rounds;
        if (!round.IsWorthSplitting(State))
        {
            // The adaptive policy's whole rounds are brief. Those of other policies may not be.
            var threads = settings.Fleet.Planner.Policy == Policy.Adaptive ? PlanningThreads.Prompt : PlanningThreads.Background;
            await ExecuteAsync(round, round.Run(this), threads, cancellation);
            return;
        }

        await ExecuteAsync(round, round.Check(this).Concat(round.React(this)), PlanningThreads.Prompt, cancellation);
        var search = await InTurnAsync(round, PrepareSearchAsync, cancellation);
        var improved = await WorkAsync(PlanningThreads.Background, search, cancellation);
        await ExecuteAsync(round, round.Publish(this, improved), PlanningThreads.Prompt, cancellation);

        Task<Func<ImprovedPlan>> PrepareSearchAsync() => WorkAsync(PlanningThreads.Prompt, () => round.PrepareSearch(this), cancellation);
    }

    /// <summary>Whether news gets a quick plan. If not, rounds are brief, or the policy has no search to leave for later.</summary>
    public bool ReactsTo(FleetState state) => rounds.IsWorthSplitting(state);

    /// <summary>Stores a quick plan, if news gets one.</summary>
    /// <exception cref="DeposedException">This replica is not the leader.</exception>
    public async Task ReactAsync(CancellationToken cancellation = default)
    {
        var round = rounds;
        if (round.IsWorthSplitting(State))
        {
            await ExecuteAsync(round, round.React(this), PlanningThreads.Prompt, cancellation);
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

    private async Task ExecuteAsync(
        PlanningRounds round, IEnumerable<ICommand> part, PlanningThreads threads, CancellationToken cancellation)
    {
        // A part is an iterator, whose slow work happens inside MoveNext. It is not disposed of, since a hung thread may still be in it.
        var commands = part.GetEnumerator();
        var mayHaveMore = true;
        while (mayHaveMore)
        {
            mayHaveMore = await InTurnAsync(round, TryExecuteNextAsync, cancellation);
        }

        async Task<bool> TryExecuteNextAsync()
        {
            if (!await WorkAsync(threads, commands.MoveNext, cancellation))
            {
                return false;
            }

            await store.ExecuteAsLeaderAsync(commands.Current);
            return true;
        }
    }

    private async Task<T> InTurnAsync<T>(PlanningRounds round, Func<Task<T>> step, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        try
        {
            if (round != rounds)
            {
                throw new InvalidOperationException("The planner was replaced during this round, because it had hung.");
            }

            return await step();
        }
        finally
        {
            turn.Release();
        }
    }

    private async Task<T> WorkAsync<T>(PlanningThreads threads, Func<T> work, CancellationToken cancellation)
    {
        try
        {
            return await watch.RunAsync(threads, work, cancellation);
        }
        catch (Exception failure) when (failure is PlannerHungException or OperationCanceledException)
        {
            // The thread cannot be stopped. It keeps the old planners, and nothing that it comes up with is stored.
            rounds = new PlanningRounds(settings.Fleet);
            throw;
        }
    }
}
