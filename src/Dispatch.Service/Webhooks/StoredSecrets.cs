using System.Diagnostics.CodeAnalysis;
using Dispatch.Fleet.Rows;
using Dispatch.Planning;

namespace Dispatch.Service.Webhooks;

/// <summary>Turns a webhook's secret into the text that is stored, and back.</summary>
/// <remarks>With a key, that text is <c>enc1:FINGERPRINT:CIPHERTEXT</c>. Without one, it is the secret itself.</remarks>
internal sealed class StoredSecrets(WebhookSettings settings)
{
    /// <summary>How every cause that <see cref="TryRead"/> gives begins.</summary>
    public const string FaultStart = "its secret cannot be read";

    private const string Scheme = "enc1";
    private const string Setting = "Dispatch__WebhookKeys";

    public static bool IsEncrypted(WebhookRow webhook) => webhook.Secret.StartsWith($"{Scheme}:", StringComparison.Ordinal);

    public string ToStored(string secret, string webhookId)
    {
        if (settings.Keys is [var first, ..])
        {
            return PrefixOf(first) + first.Encrypt(secret, webhookId);
        }

        return secret;
    }

    /// <summary>Whether there is a key, and the secret is stored in the clear or under a key other than the first.</summary>
    public bool NeedsEncrypting(WebhookRow webhook) =>
        settings.Keys is [var first, ..] && !webhook.Secret.StartsWith(PrefixOf(first), StringComparison.Ordinal);

    /// <param name="fault">Why the secret cannot be read, and what to do about it.</param>
    public bool TryRead(WebhookRow webhook, [NotNullWhen(true)] out string? secret, [NotNullWhen(false)] out string? fault)
    {
        fault = null;
        if (!IsEncrypted(webhook))
        {
            secret = webhook.Secret;
            return true;
        }

        var fingerprint = webhook.Secret.Split(':')[1];
        var key = settings.Keys.FirstOrDefault(key => webhook.Secret.StartsWith(PrefixOf(key), StringComparison.Ordinal));
        if (key is null)
        {
            secret = null;
            fault = $"{FaultStart}: it needs the key with fingerprint {Printable.Quote(fingerprint)}, and {DescribeKeys()}; add that key";
            return false;
        }

        if (!key.TryDecrypt(webhook.Secret[PrefixOf(key).Length..], webhook.Id, out secret))
        {
            fault = $"{FaultStart}: it was changed in the database; restore the row, or make the webhook anew";
            return false;
        }

        return true;
    }

    private static string PrefixOf(SecretKey key) => $"{Scheme}:{key.Fingerprint}:";

    private string DescribeKeys()
    {
        if (settings.Keys.Count == 0)
        {
            return $"{Setting} is not set";
        }

        return $"{Setting} has only {Printable.List([.. settings.Keys.Select(key => key.Fingerprint)])}";
    }
}
