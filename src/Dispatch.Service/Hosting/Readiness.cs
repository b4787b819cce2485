using Dispatch.Service.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Dispatch.Service.Hosting;

/// <summary>Checks that start-up is over, and that the database answers and takes writes.</summary>
internal sealed class Readiness(Database database, FleetStore store) : IHealthCheck
{
    private readonly Lock gate = new();
    private Task<bool> lastQuery = Task.FromResult(true);

    public bool HasStarted { get; set; }

    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        var answers = await JoinOrStartQuery().WaitAsync(cancellationToken);
        if (!answers)
        {
            return HealthCheckResult.Unhealthy("It is not answering.");
        }

        if (store.Health.IsDiskFull)
        {
            return HealthCheckResult.Unhealthy("Its disk is full.");
        }

        if (store.Health.WritesFail)
        {
            return HealthCheckResult.Unhealthy("It answers, but the last write failed. The log has the cause.");
        }

        if (!HasStarted)
        {
            return HealthCheckResult.Unhealthy("The service is starting.");
        }

        return HealthCheckResult.Healthy("It answers.");
    }

    /// <summary>Anyone may ask without a key or a limit, so all who ask at once share one query, and one connection.</summary>
    private Task<bool> JoinOrStartQuery()
    {
        lock (gate)
        {
            if (lastQuery.IsCompleted)
            {
                lastQuery = Task.Run(DatabaseAnswersAsync);
            }

            return lastQuery;
        }
    }

    private async Task<bool> DatabaseAnswersAsync()
    {
        try
        {
            await using var db = database.Open();
            return await db.Head.AnyAsync();
        }
        catch (Exception failure) when (Database.IsFailure(failure))
        {
            return false;
        }
    }
}
