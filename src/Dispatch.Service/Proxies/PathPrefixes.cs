using Dispatch.Service.Http;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Proxies;

/// <summary>
/// Middleware that lets the service live under a proxy's path prefix. It takes the prefix off a request, unless the proxy already has, and
/// puts it on the answer's <c>Location</c>. So no route needs to know of it.
/// </summary>
internal sealed partial class PathPrefixes(RequestDelegate next, ProxySettings settings, ILogger<PathPrefixes> logger)
{
    private const string PrefixHeader = "X-Forwarded-Prefix";

    private volatile bool hasWarnedOfUntrustedProxy;

    public Task InvokeAsync(HttpContext context)
    {
        var prefix = ForwardedPrefix(context) ?? settings.PathPrefix;
        if (!prefix.HasValue)
        {
            return next(context);
        }

        var request = context.Request;
        request.PathBase = prefix;

        // Under the prefix /api, a path of the API looks as if it still had the prefix.
        var isApiPath = request.Path.StartsWithSegments(Api.Prefix);
        if (!isApiPath && request.Path.StartsWithSegments(prefix, out var rest))
        {
            request.Path = rest;
        }

        // The page's links are relative, and lead to the right place only from an address that ends with a slash.
        if (!request.Path.HasValue)
        {
            context.Response.Redirect($"{prefix}/{request.QueryString}");
            return Task.CompletedTask;
        }

        context.Response.OnStarting(() => AddPrefixToLocation(context.Response, prefix));
        return next(context);
    }

    private static Task AddPrefixToLocation(HttpResponse response, PathString prefix)
    {
        var location = response.Headers.Location.ToString();
        if (location.StartsWith('/'))
        {
            response.Headers.Location = prefix.ToUriComponent() + location;
        }

        return Task.CompletedTask;
    }

    /// <returns>Null unless a trusted proxy names a sound prefix.</returns>
    private PathString? ForwardedPrefix(HttpContext context)
    {
        if (!context.Request.Headers.TryGetValue(PrefixHeader, out var header))
        {
            return null;
        }

        var peer = context.Connection.RemoteIpAddress;
        if (settings.Trusts(peer))
        {
            return ProxySettings.ParsePrefix(header.ToString());
        }

        if (!hasWarnedOfUntrustedProxy)
        {
            hasWarnedOfUntrustedProxy = true;
            LogUntrustedProxy($"{peer}");
        }

        return null;
    }

    [LoggerMessage(
        LogLevel.Warning,
        "The X-Forwarded headers from {Address:l} are ignored. If that is your proxy, add it to Dispatch__TrustedProxies",
        EventName = "UntrustedProxy")]
    private partial void LogUntrustedProxy(string address);
}
