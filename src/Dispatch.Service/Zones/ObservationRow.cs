using Dispatch.Service.Storage;

namespace Dispatch.Service.Zones;

/// <summary>An observation as it was acknowledged.</summary>
internal sealed record ObservationRow(long Number, string? Zone, string? Edge, bool Blocked, string? Robot, DateTimeOffset ObservedAt)
    : Row, INumbered
{
    public override object Key() => Number;
}
