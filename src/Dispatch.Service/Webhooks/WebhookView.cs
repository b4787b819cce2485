using System.Text.Json.Serialization;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Events;

namespace Dispatch.Service.Webhooks;

/// <param name="DeliveredThrough">The id of the last event that it is done with.</param>
/// <param name="FailuresInARow">0 while all is well.</param>
/// <param name="RetryAt">When the event that failed is next tried.</param>
/// <param name="LastFailure">Why an attempt last failed, however long ago.</param>
internal sealed record WebhookView(
    string Id, string Url, IReadOnlyList<string> Types, long DeliveredThrough,
    int FailuresInARow, DateTimeOffset? RetryAt, string? LastFailure)
{
    /// <summary>Whether it is sent nothing until it is enabled, because it has answered 410. <c>lastFailure</c> says so.</summary>
    public bool Disabled => DisabledAt is not null;

    /// <summary>When it was disabled, if it is.</summary>
    public DateTimeOffset? DisabledAt { get; init; }

    /// <summary>Whether the database holds its secret encrypted.</summary>
    public bool SecretEncrypted { get; init; }

    /// <summary>What its messages are signed with. Only the answer that makes the webhook has it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Secret { get; init; }

    public static WebhookView Of(WebhookRow row)
    {
        var types = EventTypeFilter.Parse(row.Types).Prefixes;
        return new WebhookView(row.Id, row.Url, types, row.DeliveredThrough, row.FailuresInARow, row.RetryAt, row.LastFailure)
        {
            DisabledAt = row.DisabledAt,
            SecretEncrypted = StoredSecrets.IsEncrypted(row),
        };
    }
}
