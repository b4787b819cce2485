using Dispatch.Fleet.Rows;

namespace Dispatch.Fleet.State;

/// <summary>The questions about webhooks that can be asked of the state.</summary>
internal static class WebhookQueries
{
    /// <exception cref="NotFoundException">There is no such webhook, or it has been deleted.</exception>
    public static WebhookRow RequireWebhook(this FleetState state, string id)
    {
        var webhook = state.Webhooks.GetValueOrDefault(id);
        if (webhook is null || webhook.Removed)
        {
            throw new NotFoundException("id", $"there is no webhook '{id}'");
        }

        return webhook;
    }
}
