using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;

namespace Dispatch.Service.Webhooks;

/// <summary>One of the operator's keys. It encrypts a webhook's secret with AES-256-GCM, bound to that webhook's id.</summary>
internal sealed class SecretKey
{
    private const int KeyBytes = 32;
    private const int FingerprintBytes = 4;
    private const int NonceBytes = 12;
    private const int TagBytes = 16;

    private readonly byte[] key;

    /// <param name="text">The key as the operator has written it.</param>
    public SecretKey(string text)
    {
        key = Derive(text, KeyBytes, purpose: "Dispatch webhook secrets: key");
        Fingerprint = Convert.ToHexStringLower(Derive(text, FingerprintBytes, purpose: "Dispatch webhook secrets: fingerprint"));
    }

    /// <summary>Names the key in rows and messages, without giving it away.</summary>
    public string Fingerprint { get; }

    /// <returns>The nonce, the tag and the ciphertext, in Base64.</returns>
    public string Encrypt(string secret, string webhookId)
    {
        var plain = Encoding.UTF8.GetBytes(secret);
        var nonce = RandomNumberGenerator.GetBytes(NonceBytes);
        var tag = new byte[TagBytes];
        var cipher = new byte[plain.Length];
        using var aes = new AesGcm(key, TagBytes);
        aes.Encrypt(nonce, plain, cipher, tag, associatedData: Encoding.UTF8.GetBytes(webhookId));
        return Convert.ToBase64String([.. nonce, .. tag, .. cipher]);
    }

    /// <returns>False if the text has been changed, or was made for another webhook or with another key.</returns>
    public bool TryDecrypt(string encrypted, string webhookId, [NotNullWhen(true)] out string? secret)
    {
        secret = null;
        var buffer = new byte[encrypted.Length];
        if (!Convert.TryFromBase64String(encrypted, buffer, out var length) || length < NonceBytes + TagBytes)
        {
            return false;
        }

        var nonce = buffer.AsSpan(0, NonceBytes);
        var tag = buffer.AsSpan(NonceBytes, TagBytes);
        var cipher = buffer.AsSpan((NonceBytes + TagBytes)..length);
        var plain = new byte[cipher.Length];
        using var aes = new AesGcm(key, TagBytes);
        try
        {
            aes.Decrypt(nonce, cipher, tag, plain, associatedData: Encoding.UTF8.GetBytes(webhookId));
        }
        catch (AuthenticationTagMismatchException)
        {
            return false;
        }

        secret = Encoding.UTF8.GetString(plain);
        return true;
    }

    private static byte[] Derive(string text, int bytes, string purpose) =>
        HKDF.DeriveKey(HashAlgorithmName.SHA256, Encoding.UTF8.GetBytes(text), bytes, info: Encoding.UTF8.GetBytes(purpose));
}
