using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Service.Access;
using Dispatch.Service.Events;
using Dispatch.Service.Http;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Service.Webhooks;

internal static class WebhookEndpoints
{
    private const int MostWebhooks = 100;

    public static void MapWebhooks(this IEndpointRouteBuilder api)
    {
        var webhooks = api.MapGroup("/webhooks").WithTags(Audience.Staff).Allow();
        webhooks.MapPost("", CreateWebhook).ProducesProblem(StatusCodes.Status409Conflict);
        webhooks.MapGet("", ListWebhooks);
        webhooks.MapDelete("/{id}", DeleteWebhook).About(new Subject("Webhook", WebhookRequest.ExampleId));
    }

    /// <summary>Make a webhook</summary>
    /// <remarks>Events from now on are posted to it, signed as Standard Webhooks. The secret is shown only in this answer.</remarks>
    internal static async Task<Created<WebhookView>> CreateWebhook(Body<WebhookRequest> body, FleetStore store)
    {
        InvalidInputException.ThrowIfAny([.. body.Value.Faults()]);
        var (url, id, types) = body.Value;
        var wanted = new WebhookRow(id ?? $"{Guid.NewGuid():N}", url, WebhookSignature.NewSecret(), new TypeFilter(types ?? []).ToString());
        var made = await store.WriteAsync(change => change.Create(wanted));
        return TypedResults.Created((string?)null, WebhookView.Of(made) with { Secret = made.Secret });
    }

    /// <summary>List webhooks, and how delivery stands</summary>
    internal static Page<WebhookView> ListWebhooks([AsParameters] Paging paging, FleetStore store) =>
        paging.ById(store.State.Webhooks.Values.Where(webhook => !webhook.Removed), webhook => webhook.Id).Select(WebhookView.Of);

    /// <summary>Delete a webhook</summary>
    /// <remarks>Events that it has not had yet are not sent.</remarks>
    internal static async Task<NoContent> DeleteWebhook(string id, FleetStore store)
    {
        await store.WriteAsync(change =>
        {
            var webhook = change.State.Webhooks.GetValueOrDefault(id) is { Removed: false } found
                ? found
                : throw new NotFoundException("id", $"there is no webhook '{id}'");

            // The row stays, because that is how other replicas learn of it.
            change.Put(webhook with { Removed = true, Url = "", Secret = "" });
            change.Record(new("webhook.deleted") { Detail = id });
        });
        return TypedResults.NoContent();
    }

    private static WebhookRow Create(this Change change, WebhookRow webhook)
    {
        var earlier = change.State.Webhooks.GetValueOrDefault(webhook.Id);
        if (earlier is { Removed: false })
        {
            throw new WrongStateException("id", $"there is already a webhook '{webhook.Id}': delete it first");
        }

        if (change.State.Webhooks.Values.Count(other => !other.Removed) >= MostWebhooks)
        {
            throw new InvalidInputException("webhooks", $"there can be at most {MostWebhooks}: delete one first");
        }

        change.Record(new("webhook.created") { Detail = webhook.Id });
        return change.Put(webhook with { Revision = earlier?.Revision ?? 0, DeliveredThrough = change.State.Head.LastNumber });
    }
}
