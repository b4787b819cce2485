namespace Dispatch.Fleet.Rows;

/// <summary>
/// A report that a zone or an edge was blocked or free. It is kept only as history: the fleet goes by the <see cref="ZoneRow"/>.
/// </summary>
internal sealed record ObservationRow(long Number, string? Zone, string? Edge, bool Blocked, string? Robot, DateTimeOffset ObservedAt)
    : Row, INumbered
{
    public override object Key() => Number;
}
