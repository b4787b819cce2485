using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Planning;
using Dispatch.Service.Callers;
using Dispatch.Service.Http;
using Dispatch.Service.Limiting;
using Dispatch.Service.Settings;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Access;

/// <summary>
/// Middleware that finds out who is calling, from an API key or a staff token. Under the API's prefix it refuses every unknown caller, even
/// where no route exists.
/// </summary>
/// <remarks>The key is checked before the limit on keyless requests, so that a valid key passes whatever else its address sends.</remarks>
internal sealed class KeyCheck(
    RequestDelegate next,
    FleetStore store,
    UnknownKeyLookup unknownKeys,
    DispatchSettings settings,
    StaffTokens tokens,
    StreamTokenWatch streams,
    KeylessLimits keyless)
{
    private const string BearerPrefix = "Bearer ";

    private readonly string? adminKeyHash = settings.AdminKey is null ? null : KeySecrets.HashOf(settings.AdminKey);

    public Task InvokeAsync(HttpContext context)
    {
        var secret = SecretIn(context.Request);
        if (!context.Request.Path.StartsWithSegments(Api.Prefix))
        {
            return PassOutsideApiAsync(context, secret);
        }

        if (secret is null)
        {
            return RefuseAsync(context, "is missing: send 'Authorization: Bearer KEY'");
        }

        if (CheckKey(secret) is { } admission)
        {
            return ContinueAsync(context, admission);
        }

        if (tokens.CouldBeToken(secret))
        {
            return CheckTokenAsync(context, secret);
        }

        return CheckUnknownKeyAsync(context, secret);
    }

    private static string? SecretIn(HttpRequest request)
    {
        var header = request.Headers.Authorization.ToString();
        if (!header.StartsWith(BearerPrefix, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        return header[BearerPrefix.Length..].Trim();
    }

    /// <returns>Null if this replica knows no such key.</returns>
    private Admission? CheckKey(string secret)
    {
        // Only hashes are compared, so the time that a comparison takes says nothing about a key.
        var hash = KeySecrets.HashOf(secret);
        if (hash == adminKeyHash)
        {
            return Admission.Of(Caller.ConfiguredAdmin);
        }

        if (!store.State.KeysByHash.TryGetValue(hash, out var key))
        {
            return null;
        }

        if (key.RevokedAt is not null)
        {
            return Admission.Refused("holds a key that has been revoked");
        }

        if (key.Id == KeyRow.FirstAdminId && adminKeyHash is not null)
        {
            return Admission.Refused("holds the first-start key, which Dispatch__AdminKey replaces");
        }

        return Admission.Of(new Caller(key.Id, key.Role, key.Subject) { KeyHash = key.Hash });
    }

    private Task PassOutsideApiAsync(HttpContext context, string? secret)
    {
        var hasValidKey = secret is not null && CheckKey(secret)?.Caller is not null;
        if (hasValidKey || keyless.TryCount(context))
        {
            return next(context);
        }

        return keyless.RefuseAsync(context);
    }

    private async Task CheckUnknownKeyAsync(HttpContext context, string secret)
    {
        if (KeySecrets.CouldHaveBeenCreated(secret))
        {
            await unknownKeys.CatchUpAsync();
        }

        await ContinueAsync(context, CheckKey(secret) ?? Admission.Refused("holds a key that this service does not know"));
    }

    private async Task CheckTokenAsync(HttpContext context, string token)
    {
        var admission = await tokens.CheckAsync(token);
        if (admission.Caller is not null && Api.IsEventStream(context.Request))
        {
            await streams.ServeWhileValidAsync(context, token, () => ContinueAsync(context, admission));
        }
        else
        {
            await ContinueAsync(context, admission);
        }
    }

    private Task ContinueAsync(HttpContext context, Admission admission)
    {
        if (admission.Caller is null)
        {
            return RefuseAsync(context, admission.RefusalCause);
        }

        // This needs no resetting. An AsyncLocal reverts when the async method around it returns, which is ErrorBoundary's at the latest.
        CurrentCaller.Value = admission.Caller;
        return next(context);
    }

    private Task RefuseAsync(HttpContext context, string cause)
    {
        var fault = new InputFault("Authorization", cause);
        if (!keyless.TryCount(context))
        {
            return keyless.RefuseAsync(context, fault);
        }

        return Problems.WriteAsync(context, StatusCodes.Status401Unauthorized, [fault]);
    }
}
