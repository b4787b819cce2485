using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Keys;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Callers;
using Dispatch.Service.Http;
using Dispatch.Service.Requests;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Service.Access;

/// <summary>The routes for keys, the caller's own identity and the audit trail.</summary>
internal static class AccessEndpoints
{
    private static readonly PathIdKind Key = new("Key", "ward-2n-desk");

    public static void MapAccess(this IEndpointRouteBuilder api)
    {
        var access = api.MapGroup("").WithTags(Audience.Access);
        access.MapGet("/me", GetCaller).Allow(Enum.GetValues<Role>());
        access.MapPost("/keys", CreateKey).AllowOnlyAdmin().ProducesProblem(StatusCodes.Status409Conflict);
        access.MapGet("/keys", ListKeys).AllowOnlyAdmin();
        access.MapDelete("/keys/{id}", RevokeKey).AllowOnlyAdmin().About(Key);
        access.MapGet("/audit", ListAudit).AllowOnlyAdmin();
    }

    /// <summary>Read your own name and role</summary>
    internal static CallerView GetCaller() => CallerView.Of(CurrentCaller.Value!);

    /// <summary>Make a key</summary>
    /// <remarks>The answer holds the secret, which is not stored and cannot be shown again.</remarks>
    internal static async Task<Created<NewKeyView>> CreateKey(
        Body<KeyRequest> body, FleetStore store, TimeProvider clock, HttpResponse response)
    {
        var request = body.Value;
        var id = request.Id ?? $"{ApiNames.Of(request.Role)}-{Guid.CreateVersion7(clock.GetUtcNow())}";
        var secret = KeySecrets.Create();
        var hash = KeySecrets.HashOf(secret);
        var change = await store.ExecuteAsync(new AddKey(id, hash, request.Role, request.Subject));
        await store.MarkShownAsync(new MarkKeySecretShown(id, hash));

        var key = change.Rows<KeyRow>().Single();
        var view = new NewKeyView(key.Id, key.Role, key.Subject, key.CreatedAt, secret);
        response.Headers.CacheControl = "no-store";
        return TypedResults.Created(uri: (string?)null, view);
    }

    /// <summary>List keys, without their secrets</summary>
    internal static Page<KeyView> ListKeys([AsParameters] Paging paging, FleetStore store) =>
        paging.ById(store.State.KeysByHash.Values, key => key.Id).Select(KeyView.Of);

    /// <summary>Revoke a key</summary>
    /// <remarks>It stops working on every replica. Repeating it is harmless.</remarks>
    internal static async Task<NoContent> RevokeKey(string id, FleetStore store)
    {
        await store.ExecuteAsync(new RevokeKey(id));
        return TypedResults.NoContent();
    }

    /// <summary>List what staff and admins did, oldest first</summary>
    /// <param name="actor">Only what this key or person did.</param>
    /// <param name="since">At or after this time, which needs an offset.</param>
    internal static async Task<Page<AuditEntryView>> ListAudit(
        string? actor, string? since, [AsParameters] Paging paging, Database database)
    {
        var from = Query.Time("since", since);
        await using var db = database.Open();
        var rows = db.Events
            .Where(row => row.ActorRole == Role.Staff || row.ActorRole == Role.Admin)
            .WhereGiven(actor, row => row.Actor == actor)
            .WhereGiven(from, row => row.At >= from);
        var page = await paging.ByNumberAsync(rows);
        return page.Select(AuditEntryView.Of);
    }
}
