using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Access;

/// <summary>A key that the service made. Only its hash is kept.</summary>
internal sealed record KeyRow(string Id, string Hash, DateTimeOffset CreatedAt) : Row
{
    public Role Role { get; init; }

    /// <summary>The robot or the ward that it stands for.</summary>
    public string? Subject { get; init; }

    public DateTimeOffset? RevokedAt { get; init; }

    public static string NewSecret() => "dsp_" + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    // A made key has 256 random bits, so a slow password hash would add nothing but cost to every request.
    public static string HashOf(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    public override object Key() => Id;

    public override FleetState ApplyTo(FleetState state) => state with { KeysByHash = state.KeysByHash.SetItem(Hash, this) };
}
