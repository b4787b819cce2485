using Dispatch.Service.Storage;

namespace Dispatch.Service.Webhooks;

/// <summary>A receiver of events. The events table is its outbox, and <see cref="DeliveredThrough"/> its place there.</summary>
/// <param name="Types">The beginnings of the event types that it wants, with commas between.</param>
internal sealed record WebhookRow(string Id, string Url, string Secret, string Types) : Row
{
    /// <summary>The number of the last event that it is done with.</summary>
    public long DeliveredThrough { get; init; }

    public int FailuresInARow { get; init; }

    public DateTimeOffset? RetryAt { get; init; }

    public string? LastFailure { get; init; }

    public bool Removed { get; init; }

    public override object Key() => Id;

    public override FleetState ApplyTo(FleetState state) => state with { Webhooks = state.Webhooks.SetItem(Id, this) };
}
