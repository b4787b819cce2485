using Dispatch.Service.Storage;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Dispatch.Service.Rounds;

/// <summary>A failing planner degrades the service but leaves it ready: robots must still be able to report.</summary>
internal sealed class PlannerHealth(FleetStore store, TimeProvider clock) : IHealthCheck
{
    private volatile Outcome? last;

    public void Succeeded() => last = new Outcome(clock.GetUtcNow(), null, 0);

    public void Failed(Exception failure) => last = new Outcome(clock.GetUtcNow(), failure, (last?.FailuresInARow ?? 0) + 1);

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(last switch
        {
            _ when !store.IsLeader => HealthCheckResult.Healthy("Standing by: this replica is not the planner."),
            null => HealthCheckResult.Healthy("The first round is under way."),
            { Failure: null, At: var at } => HealthCheckResult.Healthy($"Last round at {at:O}."),

            // Health needs no key, so the exception's message stays in the log.
            var (at, failure, count) =>
                HealthCheckResult.Degraded($"{count} failed round(s) in a row, the last at {at:O} with {failure?.GetType().Name}."),
        });

    private sealed record Outcome(DateTimeOffset At, Exception? Failure, int FailuresInARow);
}
