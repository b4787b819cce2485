using System.Threading.RateLimiting;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Planning;
using Dispatch.Service.Callers;
using Dispatch.Service.Http;
using Dispatch.Service.Settings;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Limiting;

/// <summary>Bounds each caller's rate, and the writes in progress. A write keeps its place until the store answers it.</summary>
internal static class RateLimits
{
    private const int MostWaitingLargeBodies = 16;

    private static readonly Caller Nobody = new("", Role.Viewer);

    private enum Lane
    {
        Read,
        Write,
        LargeBody,
    }

    public static void AddLimits(this IServiceCollection services, SettingsReader read)
    {
        var limits = new LimitSettings(read);
        services.AddSingleton(limits).AddRateLimiter(options => options.OnRejected = (refused, _) => RefuseAsync(refused, limits));

        // Registered one by one, so that their timers stop with the service.
        services.AddSingleton(_ => PartitionedRateLimiter.Create<HttpContext, Caller>(_ => RateOf(CurrentCaller.Value, limits)));
        services.AddSingleton(_ => PartitionedRateLimiter.Create<HttpContext, Lane>(context => PlacesIn(LaneOf(context), limits)));
        services.AddOptions<RateLimiterOptions>().Configure<IEnumerable<PartitionedRateLimiter<HttpContext>>>(
            (options, limiters) => options.GlobalLimiter = PartitionedRateLimiter.CreateChained([.. limiters]));
    }

    private static RateLimitPartition<Caller> RateOf(Caller? caller, LimitSettings limits) =>
        caller is null || limits.RequestsPerSecond == 0
        ? RateLimitPartition.GetNoLimiter(Nobody)
        : RateLimitPartition.GetTokenBucketLimiter(caller, _ => new()
        {
            TokenLimit = limits.RequestsPerSecond,
            TokensPerPeriod = limits.RequestsPerSecond,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
        });

    private static Lane LaneOf(HttpContext context) =>
        CurrentCaller.Value is null || HttpMethods.IsGet(context.Request.Method) ? Lane.Read : LargeBody.IsAllowed(context)
            ? Lane.LargeBody
            : Lane.Write;

    private static RateLimitPartition<Lane> PlacesIn(Lane lane, LimitSettings limits) => lane switch
    {
        Lane.Write => RateLimitPartition.GetConcurrencyLimiter(lane, _ => new() { PermitLimit = limits.WaitingWrites }),
        Lane.LargeBody =>
            RateLimitPartition.GetConcurrencyLimiter(lane, _ => new() { PermitLimit = 1, QueueLimit = MostWaitingLargeBodies }),
        _ => RateLimitPartition.GetNoLimiter(lane),
    };

    private static ValueTask RefuseAsync(OnRejectedContext refused, LimitSettings limits)
    {
        // Only a token bucket knows when it will have room.
        InputFault fault = refused.Lease.TryGetMetadata(MetadataName.RetryAfter, out _)
            ? new("Authorization",
                $"has sent too many requests; {LimitSettings.Cite(nameof(limits.RequestsPerSecond), limits.RequestsPerSecond)}")
            : LargeBody.IsAllowed(refused.HttpContext) ? new("service", "has too many files waiting to be read")
            : new("service", $"has too many writes waiting; {LimitSettings.Cite(nameof(limits.WaitingWrites), limits.WaitingWrites)}");
        return new(Problems.WriteAsync(refused.HttpContext, StatusCodes.Status429TooManyRequests, [fault]));
    }
}
