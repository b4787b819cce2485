using Dispatch.Planning;
using Dispatch.Service.Http;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Limiting;

/// <summary>Limits the requests that come without a valid key, by their client's address.</summary>
internal sealed class KeylessLimits(LimitSettings limits, TimeProvider clock)
{
    // These are counted apart, so that a client with a stale key does not shut out Prometheus at the same address.
    private readonly AddressRateLimit insideApi = new(limits.KeylessRequestsPerSecond, clock);
    private readonly AddressRateLimit outsideApi = new(limits.KeylessRequestsPerSecond, clock);

    /// <summary>Counts a request, unless its address is past the limit.</summary>
    public bool TryCount(HttpContext context)
    {
        if (context.GetEndpoint()?.Metadata.GetMetadata<NeverLimited>() is not null)
        {
            return true;
        }

        var limit = context.Request.Path.StartsWithSegments(Api.Prefix) ? insideApi : outsideApi;
        return limit.TryCount(context.Connection.RemoteIpAddress);
    }

    /// <param name="otherFaults">What else is wrong with the request.</param>
    public Task RefuseAsync(HttpContext context, params InputFault[] otherFaults)
    {
        var limit = LimitSettings.Describe(nameof(limits.KeylessRequestsPerSecond), limits.KeylessRequestsPerSecond);
        var fault = new InputFault("address", $"has sent too many requests without a valid key; {limit}");
        return Problems.WriteAsync(context, StatusCodes.Status429TooManyRequests, [fault, .. otherFaults]);
    }
}
