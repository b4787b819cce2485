using Dispatch.Fleet.Changes;
using Dispatch.Service.Limiting;
using Dispatch.Service.Rounds;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Dispatch.Service.Hosting;

/// <summary>Sets up the two probes: whether the process is alive, and whether it is ready for requests.</summary>
internal static class HealthSetup
{
    private static readonly TimeSpan DatabaseTimeout = TimeSpan.FromSeconds(3);

    public static void AddHealth(this IServiceCollection services)
    {
        services.AddSingleton<Readiness>();
        services.AddHealthChecks()
            .AddCheck<Readiness>("database", timeout: DatabaseTimeout)
            .AddCheck<PlannerHealth>("planner");
    }

    public static void MapHealth(this IEndpointRouteBuilder app)
    {
        var probes = app.MapGroup("/health").WithMetadata(new NeverLimited());
        probes.MapGet("/live", () => TypedResults.Text("""{"status":"healthy"}""", "application/json")).ExcludeFromDescription();
        probes.MapHealthChecks("/ready", new HealthCheckOptions { ResponseWriter = WriteReportAsync });
    }

    private static Task WriteReportAsync(HttpContext context, HealthReport report)
    {
        var checks = report.Entries.ToDictionary(
            check => check.Key,
            check => new { Status = ApiNames.Of(check.Value.Status), Detail = check.Value.Description });
        return context.Response.WriteAsJsonAsync(new { Status = ApiNames.Of(report.Status), Checks = checks });
    }
}
