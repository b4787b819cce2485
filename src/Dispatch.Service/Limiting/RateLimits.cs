using System.Threading.RateLimiting;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Planning;
using Dispatch.Service.Callers;
using Dispatch.Service.Http;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Limiting;

/// <summary>Limits each caller's requests per second.</summary>
internal sealed class RateLimits(LimitSettings limits)
{
    /// <summary>A stand-in caller, under which the limiter groups all requests whose rate is not limited.</summary>
    private static readonly Caller Unlimited = new("", Role.Viewer);

    public PartitionedRateLimiter<HttpContext> CreateLimiter() =>
        PartitionedRateLimiter.Create<HttpContext, Caller>(_ => RateLimitOf(CurrentCaller.Value));

    public async ValueTask RefuseAsync(HttpContext context)
    {
        var limit = LimitSettings.Describe(nameof(limits.RequestsPerSecond), limits.RequestsPerSecond);
        var fault = new InputFault("Authorization", $"has sent too many requests; {limit}");
        await Problems.WriteAsync(context, StatusCodes.Status429TooManyRequests, [fault]);
    }

    private RateLimitPartition<Caller> RateLimitOf(Caller? caller)
    {
        if (caller is null || limits.RequestsPerSecond == 0)
        {
            return RateLimitPartition.GetNoLimiter(Unlimited);
        }

        return RateLimitPartition.GetTokenBucketLimiter(caller, _ => new TokenBucketRateLimiterOptions
        {
            TokenLimit = limits.RequestsPerSecond,
            TokensPerPeriod = limits.RequestsPerSecond,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
        });
    }
}
