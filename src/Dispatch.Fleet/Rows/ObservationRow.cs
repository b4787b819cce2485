namespace Dispatch.Fleet.Rows;

/// <summary>An observation as it was acknowledged. It is history: what follows from it is in the <see cref="ZoneRow"/>.</summary>
internal sealed record ObservationRow(long Number, string? Zone, string? Edge, bool Blocked, string? Robot, DateTimeOffset ObservedAt)
    : Row, INumbered
{
    public override object Key() => Number;
}
