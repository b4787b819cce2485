namespace Dispatch.Fleet.Rows;

/// <summary>A receiver of events, and how far it has come through the table of events.</summary>
/// <param name="Types">The beginnings of the event types that the receiver wants, with commas between.</param>
internal sealed record WebhookRow(string Id, string Url, string Secret, string Types) : Row
{
    /// <summary>The number of the last event that has been sent, passed over or given up.</summary>
    public long DeliveredThrough { get; init; }

    public int FailuresInARow { get; init; }

    public DateTimeOffset? RetryAt { get; init; }

    public string? LastFailure { get; init; }

    /// <summary>When the receiver said that it wants no more events; null while they are being sent.</summary>
    public DateTimeOffset? DisabledAt { get; init; }

    /// <summary>The webhook has been deleted. Its row stays, because that is how other replicas learn of the deletion.</summary>
    public bool Removed { get; init; }

    /// <summary>Until when a repeat of the request that made this may replace the secret; null once the secret has been shown.</summary>
    public DateTimeOffset? SecretReplaceableUntil { get; init; }

    public override object Key() => Id;
}
