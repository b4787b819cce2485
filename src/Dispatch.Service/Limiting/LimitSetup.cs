using System.Threading.RateLimiting;
using Dispatch.Service.Settings;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Limiting;

/// <summary>Reads the limits, and adds the services that enforce them.</summary>
internal static class LimitSetup
{
    public static void AddLimits(this IServiceCollection services, SettingsReader read)
    {
        var limits = new LimitSettings(read);
        services.AddSingleton(limits);
        services.AddSingleton(new ArrivingBodies(limits.BufferedBytes));
        services.AddSingleton<BodyReceiver>();
        services.AddSingleton<WritePermits>();
        services.AddSingleton<KeylessLimits>();

        // The limiter is a service, so that it is disposed of, and its timer stopped, when the service stops.
        var rateLimits = new RateLimits(limits);
        services.AddSingleton(_ => rateLimits.CreateLimiter());
        services.AddRateLimiter(options => options.OnRejected = (rejection, _) => rateLimits.RefuseAsync(rejection.HttpContext));
        services.AddOptions<RateLimiterOptions>()
            .Configure<PartitionedRateLimiter<HttpContext>>((options, limiter) => options.GlobalLimiter = limiter);
    }
}
