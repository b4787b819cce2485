using System.Threading.RateLimiting;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Planning;
using Dispatch.Service.Callers;
using Dispatch.Service.Http;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.RateLimiting;

namespace Dispatch.Service.Limiting;

/// <summary>Limits each caller's requests per second, and how many writes are in progress at once.</summary>
internal sealed class RateLimits(LimitSettings limits)
{
    private const int MaxWaitingLargeBodies = 16;

    /// <summary>A stand-in caller, under which the limiter groups all requests whose rate is not limited.</summary>
    private static readonly Caller Unlimited = new("", Role.Viewer);

    private enum RequestKind
    {
        Read,
        Write,
        LargeBody,
    }

    public PartitionedRateLimiter<HttpContext> CreateRequestRateLimiter() =>
        PartitionedRateLimiter.Create<HttpContext, Caller>(_ => RateLimitOf(CurrentCaller.Value));

    /// <summary>A write counts against this limiter until the store has answered it.</summary>
    public PartitionedRateLimiter<HttpContext> CreateWaitingWritesLimiter() =>
        PartitionedRateLimiter.Create<HttpContext, RequestKind>(context => ConcurrencyLimitOf(KindOf(context)));

    public async ValueTask RefuseAsync(OnRejectedContext rejection) =>
        await Problems.WriteAsync(rejection.HttpContext, StatusCodes.Status429TooManyRequests, [FaultOf(rejection)]);

    private static RequestKind KindOf(HttpContext context)
    {
        // A request without a caller is outside the API, where nothing writes.
        if (CurrentCaller.Value is null || HttpMethods.IsGet(context.Request.Method))
        {
            return RequestKind.Read;
        }

        if (LargeBody.IsAllowed(context))
        {
            return RequestKind.LargeBody;
        }

        return RequestKind.Write;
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

    private RateLimitPartition<RequestKind> ConcurrencyLimitOf(RequestKind kind) => kind switch
    {
        RequestKind.Write => RateLimitPartition.GetConcurrencyLimiter(kind, _ => new() { PermitLimit = limits.WaitingWrites }),
        RequestKind.LargeBody =>
            RateLimitPartition.GetConcurrencyLimiter(kind, _ => new() { PermitLimit = 1, QueueLimit = MaxWaitingLargeBodies }),
        _ => RateLimitPartition.GetNoLimiter(kind),
    };

    private InputFault FaultOf(OnRejectedContext rejection)
    {
        // A rejection does not name its limiter, but only the limiter of rates says when to retry.
        var exceededRate = rejection.Lease.TryGetMetadata(MetadataName.RetryAfter, out _);
        if (exceededRate)
        {
            var rateLimit = LimitSettings.Describe(nameof(limits.RequestsPerSecond), limits.RequestsPerSecond);
            return new InputFault("Authorization", $"has sent too many requests; {rateLimit}");
        }

        if (LargeBody.IsAllowed(rejection.HttpContext))
        {
            return new InputFault("service", "has too many files waiting to be read");
        }

        var writeLimit = LimitSettings.Describe(nameof(limits.WaitingWrites), limits.WaitingWrites);
        return new InputFault("service", $"has too many writes waiting; {writeLimit}");
    }
}
