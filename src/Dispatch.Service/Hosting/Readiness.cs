using Dispatch.Service.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Dispatch.Service.Hosting;

/// <summary>Checks that start-up is over and that the database answers.</summary>
internal sealed class Readiness(Database database) : IHealthCheck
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

        if (!HasStarted)
        {
            return HealthCheckResult.Unhealthy("The service is starting.");
        }

        return HealthCheckResult.Healthy("It answers.");
    }
}
