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
    private const int HashBytes = 10;

    /// <summary>A hash of what the row asks for, from which a row without an id gets its id.</summary>
    /// <remarks>Such ids are stored, so a change to this method would let a list that was sent before create its tasks again.</remarks>
    internal string Fingerprint(string? ward) =>
        Hash([ward, Pickup, Dropoff, Load, (int)Priority, RequestedAt?.Ticks, ReadyAt?.Ticks, Deadline?.Ticks, LoadSeconds, UnloadSeconds]);

    internal bool HasTimes() => RequestedAt is not null || ReadyAt is not null || Deadline is not null;

    internal static string Hash(IEnumerable<object?> values)
    {
        var hash = SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(values));
        return Convert.ToHexStringLower(hash, 0, HashBytes);
    }
}
