using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace Dispatch.Service.Access;

/// <summary>Makes the secrets of API keys, and the hashes that are stored in their place.</summary>
internal static class KeySecrets
{
    private const string Prefix = "dsp_";
    private const int RandomBytes = 32;

    public static string Create() => Prefix + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(RandomBytes));

    public static bool CouldHaveBeenCreated(string secret) =>
        secret.StartsWith(Prefix, StringComparison.Ordinal) && secret.Length == Prefix.Length + Base64Url.GetEncodedLength(RandomBytes);

    // A secret has 256 random bits, so a slow password hash would add nothing but cost to every request.
    public static string HashOf(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
