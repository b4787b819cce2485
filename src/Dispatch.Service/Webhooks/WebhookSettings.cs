using Dispatch.Service.Settings;

namespace Dispatch.Service.Webhooks;

/// <summary>The settings for delivering events to webhooks.</summary>
internal sealed class WebhookSettings(SettingsReader read)
{
    private const string KeysName = "WebhookKeys";
    private const int MinKeyLength = 32;

    /// <summary>How long a receiver has to answer.</summary>
    public TimeSpan Timeout { get; } = read.Seconds("WebhookTimeoutSeconds", fallback: 15, min: 0.1, max: 300);

    /// <summary>The first encrypts the stored secrets. The others only read secrets that have not been encrypted anew yet.</summary>
    public IReadOnlyList<SecretKey> Keys { get; } = ReadKeys(read);

    private static List<SecretKey> ReadKeys(SettingsReader read)
    {
        var keys = read.List(KeysName);
        if (keys.Any(key => key.Length < MinKeyLength))
        {
            read.AddFault(KeysName, $"each key must have at least {MinKeyLength} characters; make one with 'openssl rand -base64 32'");
        }

        return [.. keys.Select(key => new SecretKey(key))];
    }
}
