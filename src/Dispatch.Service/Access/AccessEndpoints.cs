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

internal static class AccessEndpoints
{
    private static readonly Subject Key = new("Key", "ward-2n-desk");

    public static void MapAccess(this IEndpointRouteBuilder api)
    {
        var access = api.MapGroup("").WithTags(Audience.Access);
        access.MapGet("/me", GetCaller).Allow(Enum.GetValues<Role>());
        access.MapPost("/keys", CreateKey).Allow().ProducesProblem(StatusCodes.Status409Conflict);
        access.MapGet("/keys", ListKeys).Allow();
        access.MapDelete("/keys/{id}", RevokeKey).Allow().About(Key);
        access.MapGet("/audit", ListAudit).Allow();
    }

    /// <summary>Read your own name and role</summary>
    internal static CallerView GetCaller() => CallerView.Of(CurrentCaller.Value!);

    /// <summary>Make a key</summary>
    /// <remarks>The answer holds the secret, which is not stored and cannot be shown again.</remarks>
    internal static async Task<Created<NewKeyView>> CreateKey(
        Body<KeyRequest> body, FleetStore store, TimeProvider clock, HttpResponse response)
    {
        var secret = KeySecrets.Create();
        var (role, givenId, subject) = body.Value;
        var id = givenId ?? $"{ApiNames.Of(role)}-{Guid.CreateVersion7(clock.GetUtcNow())}";
        var change = await store.ExecuteAsync(new AddKey(id, KeySecrets.HashOf(secret), role, subject));
        var key = change.Rows<KeyRow>().Single();
        response.Headers.CacheControl = "no-store";
        return TypedResults.Created((string?)null, new NewKeyView(key.Id, key.Role, key.Subject, key.CreatedAt, secret));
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
        return (await paging.ByNumberAsync(rows)).Select(AuditEntryView.Of);
    }
}
