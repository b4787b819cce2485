using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Planning;
using Dispatch.Service.Callers;
using Dispatch.Service.Http;
using Dispatch.Service.Replicas;
using Dispatch.Service.Settings;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Access;

/// <summary>
/// Middleware that finds out who is calling, from an API key or a staff token. Under the API's prefix it refuses every unknown caller, even
/// where no route exists.
/// </summary>
internal sealed class KeyCheck(RequestDelegate next, FleetStore store, FreshReads reads, DispatchSettings settings, StaffTokens tokens)
{
    private const string BearerPrefix = "Bearer ";

    private readonly string? adminKeyHash = settings.AdminKey is null ? null : KeySecrets.HashOf(settings.AdminKey);

    public Task InvokeAsync(HttpContext context)
    {
        if (!context.Request.Path.StartsWithSegments(Api.Prefix))
        {
            return next(context);
        }

        var header = context.Request.Headers.Authorization.ToString();
        if (!header.StartsWith(BearerPrefix, StringComparison.OrdinalIgnoreCase))
        {
            return RefuseAsync(context, "is missing: send 'Authorization: Bearer KEY'");
        }

        // Only hashes are compared, so the time that a comparison takes says nothing about a key.
        var secret = header[BearerPrefix.Length..].Trim();
        var hash = KeySecrets.HashOf(secret);
        if (hash == adminKeyHash)
        {
            return AdmitAsync(context, Caller.ConfiguredAdmin);
        }

        if (store.State.KeysByHash.TryGetValue(hash, out var key))
        {
            return CheckStoredKeyAsync(context, key);
        }

        if (tokens.CouldBeToken(secret))
        {
            return CheckTokenAsync(context);
        }

        return CheckUnknownKeyAsync(context, hash);
    }

    private static Task RefuseAsync(HttpContext context, string cause) =>
        Problems.WriteAsync(context, StatusCodes.Status401Unauthorized, [new InputFault("Authorization", cause)]);

    private Task CheckStoredKeyAsync(HttpContext context, KeyRow key)
    {
        if (key.RevokedAt is not null)
        {
            return RefuseAsync(context, "holds a key that has been revoked");
        }

        if (key.Id == KeyRow.FirstAdminId && adminKeyHash is not null)
        {
            return RefuseAsync(context, "holds the first-start key, which Dispatch__AdminKey replaces");
        }

        return AdmitAsync(context, new Caller(key.Id, key.Role, key.Subject) { KeyHash = key.Hash });
    }

    /// <summary>Looks again in a fresh state, since another replica may have made the key a moment ago.</summary>
    private async Task CheckUnknownKeyAsync(HttpContext context, string hash)
    {
        await reads.CatchUpAsync();
        if (store.State.KeysByHash.TryGetValue(hash, out var key))
        {
            await CheckStoredKeyAsync(context, key);
        }
        else
        {
            await RefuseAsync(context, "holds a key that this service does not know");
        }
    }

    private async Task CheckTokenAsync(HttpContext context)
    {
        var (caller, refusalCause) = await tokens.ReadAsync(context);
        if (caller is null)
        {
            await RefuseAsync(context, refusalCause);
        }
        else
        {
            await AdmitAsync(context, caller);
        }
    }

    private Task AdmitAsync(HttpContext context, Caller caller)
    {
        // This needs no resetting. An AsyncLocal reverts when the async method around it returns, which is ErrorBoundary's at the latest.
        CurrentCaller.Value = caller;
        return next(context);
    }
}
