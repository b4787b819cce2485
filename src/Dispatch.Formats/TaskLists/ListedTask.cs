using System.Security.Cryptography;
using System.Text.Json;
using Dispatch.Planning.Tours;

namespace Dispatch.Formats.TaskLists;

/// <summary>One row of a task list, with its places as the site spells them and its times in UTC.</summary>
/// <param name="Row">The row's number, counted from 1 as a spreadsheet does.</param>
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

    /// <summary>A hash of what the row asks for, from which a row without an id gets its id.</summary>
    /// <param name="otherCells">What the row says beyond its task, in any order.</param>
    /// <remarks>Such ids are stored, so a change to this method would let a list that was sent before create its tasks again.</remarks>
    internal string Fingerprint(string? ward, IEnumerable<string> otherCells)
    {
        object?[] meaning =
        [
            ward,
            Pickup,
            Dropoff,
            Load,
            (int)Priority,
            RequestedAt?.Ticks,
            ReadyAt?.Ticks,
            Deadline?.Ticks,
            LoadSeconds,
            UnloadSeconds,
            .. otherCells.Order(StringComparer.Ordinal),
        ];
        var hash = SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(meaning));
        return Convert.ToHexStringLower(hash, 0, FingerprintBytes);
    }
}
