using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace Dispatch.Service.Access;

/// <summary>Makes the secrets of API keys, and the hashes that are stored in their place.</summary>
internal static class KeySecrets
{
    private const int RandomBytes = 32;

    public static string Create() => "dsp_" + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(RandomBytes));

    // A secret has 256 random bits, so a slow password hash would add nothing but cost to every request.
    public static string HashOf(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
