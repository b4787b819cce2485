using Dispatch.Service.Storage;

namespace Dispatch.Service.Alerts;

/// <summary>Something that needs a person.</summary>
/// <param name="Kind">For programs, such as <c>robotOffline</c>.</param>
/// <param name="Message">For people.</param>
internal sealed record AlertRow(long Number, string Kind, string Message, DateTimeOffset RaisedAt) : Row, INumbered
{
    public string? Robot { get; init; }

    public string? Task { get; init; }

    public string? Zone { get; init; }

    public DateTimeOffset? AcknowledgedAt { get; init; }

    public string? AcknowledgedBy { get; init; }

    /// <summary>When its cause went away.</summary>
    public DateTimeOffset? ClearedAt { get; init; }

    public override object Key() => Number;

    public override FleetState ApplyTo(FleetState state) =>
        state with { ActiveAlerts = ClearedAt is null ? state.ActiveAlerts.SetItem(Number, this) : state.ActiveAlerts.Remove(Number) };
}
