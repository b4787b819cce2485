using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Callers;
using Dispatch.Service.Http;
using Dispatch.Service.Replicas;
using Dispatch.Service.Settings;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Access;

/// <summary>Finds out who is calling, and lets no stranger through under the API's prefix, whether or not a route exists there.</summary>
internal sealed class KeyCheck(RequestDelegate next, FleetStore store, FreshReads reads, DispatchSettings settings, StaffTokens tokens)
{
    private const string Scheme = "Bearer ";

    private readonly string? configuredHash = settings.AdminKey is { } key ? KeySecrets.HashOf(key) : null;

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
        var secret = header[Scheme.Length..].Trim();
        var hash = KeySecrets.HashOf(secret);
        return hash == configuredHash ? Admit(context, Caller.ConfiguredAdmin)
            : store.State.KeysByHash.TryGetValue(hash, out var key) ? Admit(context, key)
            : tokens.MayAccept(secret) ? AdmitTokenAsync(context)
            : AdmitIfJustMadeAsync(context, hash);
    }

    private static Task Refuse(HttpContext context, string cause) =>
        Problems.WriteAsync(context, StatusCodes.Status401Unauthorized, [new("Authorization", cause)]);

    private Task Admit(HttpContext context, KeyRow key) =>
        key.RevokedAt is not null ? Refuse(context, "holds a key that has been revoked")
        : key.Id == KeyRow.FirstAdminId && configuredHash is not null
        ? Refuse(context, "holds the first-start key, which Dispatch__AdminKey replaces")
        : Admit(context, new Caller(key.Id, key.Role, key.Subject) { KeyHash = key.Hash });

    // The caller is forgotten when the error boundary, the async method around this one, returns.
    private Task Admit(HttpContext context, Caller caller)
    {
        CurrentCaller.Value = caller;
        return next(context);
    }

    // Another replica may have made the key a moment ago.
    private async Task AdmitIfJustMadeAsync(HttpContext context, string hash)
    {
        await reads.EnsureAsync();
        await (store.State.KeysByHash.TryGetValue(hash, out var key)
            ? Admit(context, key)
            : Refuse(context, "holds a key that this service does not know"));
    }

    private async Task AdmitTokenAsync(HttpContext context)
    {
        var (caller, cause) = await tokens.ReadAsync(context);
        await (caller is null ? Refuse(context, cause) : Admit(context, caller));
    }
}
