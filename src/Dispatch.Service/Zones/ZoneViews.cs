using Dispatch.Planning.Sites;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Zones;

/// <param name="BlockedProbability">The chance that it is blocked now, from 0 to 1.</param>
/// <param name="ExpectedWaitSeconds">The mean wait of a robot that arrived now.</param>
/// <param name="MeanFreeSeconds">The mean time between blockages that plans assume.</param>
/// <param name="MeanBlockedSeconds">The mean length of a blockage that plans assume.</param>
/// <param name="LastSeenBlocked">What the latest observation said; null if there has been none.</param>
internal sealed record ZoneView(
    string Id,
    IReadOnlyList<string> Edges,
    double BlockedProbability,
    double ExpectedWaitSeconds,
    double MeanFreeSeconds,
    double MeanBlockedSeconds,
    bool? LastSeenBlocked,
    DateTimeOffset? LastSeenAt)
{
    public static ZoneView Of(Zone zone, FleetState state, DateTimeOffset now)
    {
        var belief = state.BeliefAbout(zone);
        return new(
            zone.Id,
            zone.Edges,
            belief.BlockedProbability(now.ToSeconds()),
            belief.ExpectedWaitSeconds(now.ToSeconds()),
            belief.Rates.MeanFreeSeconds,
            belief.Rates.MeanBlockedSeconds,
            belief.LastSeen?.Blocked,
            state.Zones.GetValueOrDefault(zone.Id)?.SeenAt);
    }
}

/// <param name="Zone">Null for a free edge that is in no zone.</param>
internal sealed record ObservationView(string? Zone, string? Edge, bool Blocked, string? Robot, DateTimeOffset ObservedAt)
{
    public static ObservationView Of(ObservationRow row) => new(row.Zone, row.Edge, row.Blocked, row.Robot, row.ObservedAt);
}
