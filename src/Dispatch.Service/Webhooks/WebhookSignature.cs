using System.Security.Cryptography;
using System.Text;

namespace Dispatch.Service.Webhooks;

/// <summary>The symmetric scheme of Standard Webhooks 1.0.</summary>
internal static class WebhookSignature
{
    private const string SecretPrefix = "whsec_";

    public static string NewSecret() => SecretPrefix + Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));

    public static string Of(string secret, string messageId, string unixSeconds, string body)
    {
        var key = Convert.FromBase64String(secret[SecretPrefix.Length..]);
        return "v1," + Convert.ToBase64String(HMACSHA256.HashData(key, Encoding.UTF8.GetBytes($"{messageId}.{unixSeconds}.{body}")));
    }
}
