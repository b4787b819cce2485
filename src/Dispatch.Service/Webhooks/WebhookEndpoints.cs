using Dispatch.Fleet.Commands.Webhooks;
using Dispatch.Fleet.Rows;
using Dispatch.Planning;
using Dispatch.Service.Events;
using Dispatch.Service.Http;
using Dispatch.Service.Requests;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Service.Webhooks;

/// <summary>The routes for making, listing, enabling and deleting webhooks.</summary>
internal static class WebhookEndpoints
{
    public static void MapWebhooks(this IEndpointRouteBuilder api)
    {
        var webhooks = api.MapGroup("/webhooks").WithTags(Audience.Staff).AllowOnlyAdmin();
        webhooks.MapPost("", CreateWebhook).ProducesProblem(StatusCodes.Status409Conflict);
        webhooks.MapGet("", ListWebhooks);

        var webhookId = new PathIdKind("Webhook", WebhookRequest.ExampleId);
        webhooks.MapPost("/{id}/enable", EnableWebhook).About(webhookId);
        webhooks.MapDelete("/{id}", DeleteWebhook).About(webhookId);
    }

    /// <summary>Make a webhook</summary>
    /// <remarks>Events from now on are posted to it, signed as Standard Webhooks. The secret is shown only in this answer.</remarks>
    internal static async Task<Created<WebhookView>> CreateWebhook(Body<WebhookRequest> body, StoredSecrets secrets, FleetStore store)
    {
        var request = body.Value;
        InvalidInputException.ThrowIfAny(request.FindFaults());

        var id = request.Id ?? $"{Guid.NewGuid():N}";
        var types = new EventTypeFilter(request.Types ?? []);
        var secret = WebhookSignature.NewSecret();
        var storedSecret = secrets.ToStored(secret, id);
        var change = await store.ExecuteAsync(new AddWebhook(id, request.Url, storedSecret, types.ToString()));
        await store.MarkShownAsync(new MarkWebhookSecretShown(id, storedSecret));

        var webhook = change.Rows<WebhookRow>().Single();
        var view = WebhookView.Of(webhook) with { Secret = secret };
        return TypedResults.Created(uri: (string?)null, view);
    }

    /// <summary>List webhooks, and how delivery stands</summary>
    internal static Page<WebhookView> ListWebhooks([AsParameters] Paging paging, FleetStore store)
    {
        var webhooks = store.State.Webhooks.Values.Where(webhook => !webhook.Removed);
        return paging.ById(webhooks, webhook => webhook.Id).Select(WebhookView.Of);
    }

    /// <summary>Enable a webhook</summary>
    /// <remarks>One that is disabled, or that waits to retry, goes on at once with the event that failed. Any other is unchanged.</remarks>
    internal static async Task<WebhookView> EnableWebhook(string id, FleetStore store)
    {
        var change = await store.ExecuteAsync(new EnableWebhook(id));
        return WebhookView.Of(change.State.Webhooks[id]);
    }

    /// <summary>Delete a webhook</summary>
    /// <remarks>Events that it has not had yet are not sent.</remarks>
    internal static async Task<NoContent> DeleteWebhook(string id, FleetStore store)
    {
        await store.ExecuteAsync(new RemoveWebhook(id));
        return TypedResults.NoContent();
    }
}
