using Dispatch.Service.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Dispatch.Service.Hosting;

/// <summary>Checks that start-up is over and that the database answers and takes writes.</summary>
internal sealed class Readiness(Database database, FleetStore store) : IHealthCheck
{
    public bool HasStarted { get; set; }

    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        try
        {
            await using var db = database.Open();
            await db.Head.AnyAsync(cancellationToken);
        }
        catch (Exception failure) when (Database.IsFailure(failure))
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
}
