using Dispatch.Service.Replicas;
using Dispatch.Service.Settings;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Webhooks;

/// <summary>Sets up the delivery of events to webhooks, which the leader does.</summary>
internal static class WebhookSetup
{
    public static void AddWebhooks(this IServiceCollection services, SettingsReader read)
    {
        services.AddSingleton(new WebhookSettings(read));
        services.AddSingleton<StoredSecrets>();
        services.AddSingleton<WebhookSender>();
        services.AddLeaderWork<WebhookDelivery>();
    }
}
