using Dispatch.Fleet.Commands.Housekeeping;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Settings;
using Dispatch.Service.Storage;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Dispatch.Service.Rounds;

/// <summary>Reports how the last round went, whether planning is slow here, and whether any replica has planned lately.</summary>
/// <remarks>Trouble degrades the service but leaves it ready, so that robots can still report.</remarks>
internal sealed class PlannerHealth(FleetStore store, PlanningWatch watch, DispatchSettings settings, TimeProvider clock) : IHealthCheck
{
    /// <summary>How often the time of a round is stored. Storing it for each round would add a commit to each.</summary>
    private static readonly TimeSpan RecordPeriod = TimeSpan.FromSeconds(10);

    private readonly DateTimeOffset startedAt = clock.GetUtcNow();
    private volatile RoundOutcome? lastRound;

    /// <summary>Allows for one round that is missed or slow, as when another replica takes over.</summary>
    private TimeSpan MaxTimeWithoutRound => RecordPeriod + (2 * (settings.Fleet.RollingPeriod + settings.PlanningBudget));

    /// <exception cref="DeposedException">This replica is not the leader.</exception>
    public async Task RecordSuccessAsync()
    {
        var now = clock.GetUtcNow();
        var isStoredLately = store.State.Head.PlannedAt is { } plannedAt && (now - plannedAt).Duration() < RecordPeriod;
        if (!isStoredLately)
        {
            await store.ExecuteAsLeaderAsync(new RecordPlanningTime());
        }

        lastRound = new RoundOutcome(now, Failure: null, FailuresInARow: 0);
    }

    public void RecordFailure(Exception failure)
    {
        var earlierFailures = lastRound?.FailuresInARow ?? 0;
        lastRound = new RoundOutcome(clock.GetUtcNow(), failure, earlierFailures + 1);
    }

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(Check(lastRound));

    private HealthCheckResult Check(RoundOutcome? round)
    {
        if (store.IsLeader && round?.Failure is { } failure)
        {
            // Anyone may read this without a key, so it names only the exception's type. The message is in the log.
            return HealthCheckResult.Degraded(
                $"{round.FailuresInARow} failed round(s) in a row, the last at {round.At:O} with {failure.GetType().Name}.");
        }

        if (watch.PresentTrouble is { } trouble)
        {
            var outlook = store.IsLeader ? "It is still the planner." : "It is standing by.";
            return HealthCheckResult.Degraded(
                $"Planning on this replica is starved or hung: a step has taken {trouble.Took.TotalSeconds:F0} s. {outlook} "
                + "Check the machine's load.");
        }

        var quietSince = Instants.Later(store.State.Head.PlannedAt ?? startedAt, startedAt);
        if (clock.GetUtcNow() - quietSince > MaxTimeWithoutRound)
        {
            return HealthCheckResult.Degraded($"No replica has planned since {quietSince:O}. The replicas' logs have the cause.");
        }

        if (!store.IsLeader)
        {
            return HealthCheckResult.Healthy("Standing by: this replica is not the planner.");
        }

        if (round is null)
        {
            return HealthCheckResult.Healthy("The first round is under way.");
        }

        return HealthCheckResult.Healthy($"Last round at {round.At:O}.");
    }

    private sealed record RoundOutcome(DateTimeOffset At, Exception? Failure, int FailuresInARow);
}
