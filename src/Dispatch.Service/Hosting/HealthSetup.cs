using Dispatch.Fleet.Changes;
using Dispatch.Service.Rounds;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Dispatch.Service.Hosting;

internal static class Health
{
    public static void AddHealth(this IServiceCollection services) => services
        .AddSingleton<Readiness>()
        .AddHealthChecks()
        .AddCheck<Readiness>("database", timeout: TimeSpan.FromSeconds(3))
        .AddCheck<PlannerHealth>("planner");

    public static void MapHealth(this IEndpointRouteBuilder app)
    {
        app.MapGet("/health/live", () => TypedResults.Text("""{"status":"healthy"}""", "application/json")).ExcludeFromDescription();
        app.MapHealthChecks("/health/ready", new()
        {
            ResponseWriter = (context, report) => context.Response.WriteAsJsonAsync(new
            {
                Status = ApiNames.Of(report.Status),
                Checks = report.Entries.ToDictionary(
                    check => check.Key, check => new { Status = ApiNames.Of(check.Value.Status), Detail = check.Value.Description }),
            }),
        });
    }
}

/// <summary>Ready means that start-up is over and the database answers.</summary>
internal sealed class Readiness(Database database) : IHealthCheck
{
    public bool Started { get; set; }

    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        try
        {
            await using var db = database.Open();
            await db.Head.AnyAsync(cancellationToken);
            return Started ? HealthCheckResult.Healthy("It answers.") : HealthCheckResult.Unhealthy("The service is starting.");
        }
        catch (Exception failure) when (Database.IsFailure(failure))
        {
            return HealthCheckResult.Unhealthy("It is not answering.");
        }
    }
}
