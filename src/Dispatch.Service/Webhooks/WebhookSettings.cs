using Dispatch.Service.Settings;

namespace Dispatch.Service.Webhooks;

/// <summary>The settings for delivering events to webhooks.</summary>
internal sealed class WebhookSettings(SettingsReader read)
{
    /// <summary>How long a receiver has to answer.</summary>
    public TimeSpan Timeout { get; } = read.Seconds("WebhookTimeoutSeconds", fallback: 15, min: 0.1, max: 300);
}
