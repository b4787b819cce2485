using System.Threading.RateLimiting;
using Dispatch.Service.Settings;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Limiting;

/// <summary>Reads the limits, and gives ASP.NET's rate limiting the two limiters that every request must pass.</summary>
internal static class LimitSetup
{
    public static void AddLimits(this IServiceCollection services, SettingsReader read)
    {
        var limits = new LimitSettings(read);
        services.AddSingleton(limits);

        // Each limiter is a service, so that it is disposed of, and its timer stopped, when the service stops.
        var rateLimits = new RateLimits(limits);
        services.AddSingleton(_ => rateLimits.CreateRequestRateLimiter());
        services.AddSingleton(_ => rateLimits.CreateWaitingWritesLimiter());

        services.AddRateLimiter(options => options.OnRejected = (rejection, _) => rateLimits.RefuseAsync(rejection));
        services.AddOptions<RateLimiterOptions>().Configure<IEnumerable<PartitionedRateLimiter<HttpContext>>>(RequireAll);
    }

    private static void RequireAll(RateLimiterOptions options, IEnumerable<PartitionedRateLimiter<HttpContext>> limiters) =>
        options.GlobalLimiter = PartitionedRateLimiter.CreateChained([.. limiters]);
}
