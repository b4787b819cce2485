using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Zones;

/// <param name="Zone">Null for a free edge that is in no zone.</param>
internal sealed record ObservationView(string? Zone, string? Edge, bool Blocked, string? Robot, DateTimeOffset ObservedAt)
{
    public static ObservationView Of(ObservationRow row) => new(row.Zone, row.Edge, row.Blocked, row.Robot, row.ObservedAt);
}
