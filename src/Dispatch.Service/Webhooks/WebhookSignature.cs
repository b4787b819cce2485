using System.Security.Cryptography;
using System.Text;

namespace Dispatch.Service.Webhooks;

/// <summary>Signs messages by the symmetric scheme of Standard Webhooks 1.0.</summary>
internal static class WebhookSignature
{
    private const string SecretPrefix = "whsec_";
    private const int KeyBytes = 32;

    public static string NewSecret() => SecretPrefix + Convert.ToBase64String(RandomNumberGenerator.GetBytes(KeyBytes));

    public static string Of(string secret, string messageId, string unixSeconds, string body)
    {
        var key = Convert.FromBase64String(secret[SecretPrefix.Length..]);
        var signedContent = Encoding.UTF8.GetBytes($"{messageId}.{unixSeconds}.{body}");
        var signature = HMACSHA256.HashData(key, signedContent);
        return "v1," + Convert.ToBase64String(signature);
    }
}
