using Dispatch.Service.Storage;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Dispatch.Service.Rounds;

/// <summary>Reports how the last round went. A failure degrades the service but leaves it ready, so that robots can still report.</summary>
internal sealed class PlannerHealth(FleetStore store, TimeProvider clock) : IHealthCheck
{
    private volatile RoundOutcome? lastRound;

    public void RecordSuccess() => lastRound = new RoundOutcome(clock.GetUtcNow(), Failure: null, FailuresInARow: 0);

    public void RecordFailure(Exception failure)
    {
        var earlierFailures = lastRound?.FailuresInARow ?? 0;
        lastRound = new RoundOutcome(clock.GetUtcNow(), failure, earlierFailures + 1);
    }

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(HealthAfter(lastRound));

    private HealthCheckResult HealthAfter(RoundOutcome? round)
    {
        if (!store.IsLeader)
        {
            return HealthCheckResult.Healthy("Standing by: this replica is not the planner.");
        }

        if (round is null)
        {
            return HealthCheckResult.Healthy("The first round is under way.");
        }

        if (round.Failure is null)
        {
            return HealthCheckResult.Healthy($"Last round at {round.At:O}.");
        }

        // Anyone may read this without a key, so it names only the exception's type. The message is in the log.
        var failureType = round.Failure.GetType().Name;
        return HealthCheckResult.Degraded($"{round.FailuresInARow} failed round(s) in a row, the last at {round.At:O} with {failureType}.");
    }

    private sealed record RoundOutcome(DateTimeOffset At, Exception? Failure, int FailuresInARow);
}
