using Dispatch.Service.Hosting;
using Dispatch.Service.Http;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Access;

/// <summary>Lets nothing under the API's prefix through without a key, whether or not a route exists there.</summary>
internal sealed class KeyCheck(RequestDelegate next, FleetStore store, DispatchSettings settings)
{
    private const string Scheme = "Bearer ";

    private readonly string? configuredHash = settings.AdminKey is { } key ? KeyRow.HashOf(key) : null;

    public Task InvokeAsync(HttpContext context)
    {
        if (!context.Request.Path.StartsWithSegments(Api.Prefix))
        {
            return next(context);
        }

        var header = context.Request.Headers.Authorization.ToString();
        if (!header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
        {
            return Refuse(context, "is missing: send 'Authorization: Bearer KEY'");
        }

        // Hashes are compared, so the time that it takes says nothing about the key.
        var hash = KeyRow.HashOf(header[Scheme.Length..].Trim());
        var known = configuredHash is null ? store.State.KeysByHash.ContainsKey(hash) : hash == configuredHash;
        return known ? Admit(context) : Refuse(context, "holds a key that this service does not know");
    }

    private async Task Admit(HttpContext context)
    {
        Caller.Current = new Caller("admin", Role.Admin);
        await next(context);
    }

    private static Task Refuse(HttpContext context, string cause)
    {
        context.Response.Headers.WWWAuthenticate = "Bearer";
        return Problems.WriteAsync(context, StatusCodes.Status401Unauthorized, [new("Authorization", cause)]);
    }
}
