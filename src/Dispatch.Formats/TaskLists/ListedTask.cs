using System.Security.Cryptography;
using System.Text.Json;
using Dispatch.Planning.Tours;

namespace Dispatch.Formats.TaskLists;

/// <summary>One row of a task list, with its places as the site spells them and its times in UTC.</summary>
/// <param name="Row">As a spreadsheet numbers it.</param>
public sealed record ListedTask(
    int Row,
    string Id,
    string Pickup,
    string Dropoff,
    int Load,
    Priority Priority,
    DateTimeOffset? RequestedAt,
    DateTimeOffset? ReadyAt,
    DateTimeOffset? Deadline,
    double? LoadSeconds,
    double? UnloadSeconds)
{
    private const int FingerprintBytes = 10;

    /// <summary>Stored ids are made from this, so changing it would let a list that was sent before be created again.</summary>
    internal string Fingerprint(string? ward)
    {
        object?[] meaning =
            [ward, Pickup, Dropoff, Load, (int)Priority, RequestedAt?.Ticks, ReadyAt?.Ticks, Deadline?.Ticks, LoadSeconds, UnloadSeconds];
        return Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(meaning)), 0, FingerprintBytes);
    }
}
