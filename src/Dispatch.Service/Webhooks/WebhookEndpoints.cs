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

/// <summary>The routes for making, listing and deleting webhooks.</summary>
internal static class WebhookEndpoints
{
    public static void MapWebhooks(this IEndpointRouteBuilder api)
    {
        var webhooks = api.MapGroup("/webhooks").WithTags(Audience.Staff).AllowOnlyAdmin();
        webhooks.MapPost("", CreateWebhook).ProducesProblem(StatusCodes.Status409Conflict);
        webhooks.MapGet("", ListWebhooks);
        webhooks.MapDelete("/{id}", DeleteWebhook).About(new PathIdKind("Webhook", WebhookRequest.ExampleId));
    }

    /// <summary>Make a webhook</summary>
    /// <remarks>Events from now on are posted to it, signed as Standard Webhooks. The secret is shown only in this answer.</remarks>
    internal static async Task<Created<WebhookView>> CreateWebhook(Body<WebhookRequest> body, FleetStore store)
    {
        var request = body.Value;
        InvalidInputException.ThrowIfAny(request.FindFaults());

        var id = request.Id ?? $"{Guid.NewGuid():N}";
        var types = new EventTypeFilter(request.Types ?? []);
        var change = await store.ExecuteAsync(new AddWebhook(id, request.Url, WebhookSignature.NewSecret(), types.ToString()));

        var webhook = change.Rows<WebhookRow>().Single();
        var view = WebhookView.Of(webhook) with { Secret = webhook.Secret };
        return TypedResults.Created(uri: (string?)null, view);
    }

    /// <summary>List webhooks, and how delivery stands</summary>
    internal static Page<WebhookView> ListWebhooks([AsParameters] Paging paging, FleetStore store)
    {
        var webhooks = store.State.Webhooks.Values.Where(webhook => !webhook.Removed);
        return paging.ById(webhooks, webhook => webhook.Id).Select(WebhookView.Of);
    }

    /// <summary>Delete a webhook</summary>
    /// <remarks>Events that it has not had yet are not sent.</remarks>
    internal static async Task<NoContent> DeleteWebhook(string id, FleetStore store)
    {
        await store.ExecuteAsync(new RemoveWebhook(id));
        return TypedResults.NoContent();
    }
}
