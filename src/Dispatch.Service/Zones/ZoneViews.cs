using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Estimation;
using Dispatch.Planning.Sites;

namespace Dispatch.Service.Zones;

/// <param name="BlockedProbability">The chance that it is blocked now, from 0 to 1.</param>
/// <param name="ExpectedWaitSeconds">The mean wait of a robot that arrived now.</param>
/// <param name="MeanFreeSeconds">The mean time between blockages that plans assume.</param>
/// <param name="MeanBlockedSeconds">The mean length of a blockage that plans assume.</param>
/// <param name="LastSeenBlocked">What the latest observation said; null if there has been none.</param>
/// <param name="MeanFree">Where the mean time between blockages comes from.</param>
/// <param name="MeanBlocked">Where the mean length of a blockage comes from.</param>
/// <param name="Evidence">What has been seen of this zone.</param>
/// <param name="PooledEvidence">What has been seen of all zones, which this one leans on while its own data is thin.</param>
/// <param name="BlockedSince">
/// When it was first seen blocked, with no sighting of it free since; null unless it was last seen blocked.
/// </param>
/// <param name="ForecastWaitSeconds">
/// The mean wait of a robot that arrived now, given how long this blockage and earlier ones have lasted.
/// </param>
/// <param name="ClosedUntil">Set while staff have it closed.</param>
/// <param name="ClosedReason">What they gave as the reason.</param>
internal sealed record ZoneView(
    string Id,
    IReadOnlyList<string> Edges,
    double BlockedProbability,
    double ExpectedWaitSeconds,
    double MeanFreeSeconds,
    double MeanBlockedSeconds,
    bool? LastSeenBlocked,
    DateTimeOffset? LastSeenAt,
    MeanView MeanFree,
    MeanView MeanBlocked,
    EvidenceView Evidence,
    EvidenceView PooledEvidence,
    DateTimeOffset? BlockedSince,
    double ForecastWaitSeconds,
    DateTimeOffset? ClosedUntil,
    string? ClosedReason)
{
    public static ZoneView Of(Zone zone, FleetState state, EvidenceSize pooled, ShapePool shapes, DateTimeOffset now)
    {
        var (belief, row) = (state.BeliefAbout(zone, shapes), state.ZoneRowOf(zone.Id));
        return new(
            zone.Id,
            zone.Edges,
            row.IsClosedAt(now) ? 1 : belief.BlockedProbability(now.ToSeconds()),
            belief.ExpectedWaitSeconds(now.ToSeconds()),
            belief.Rates.MeanFreeSeconds,
            belief.Rates.MeanBlockedSeconds,
            belief.LastSeen?.Blocked,
            row.SeenAt,
            MeanView.Of(zone.MeanFreeSeconds, row.Estimate?.Free),
            MeanView.Of(zone.MeanBlockedSeconds, row.Estimate?.Blocked),
            EvidenceView.Of(row.Evidence?.Size ?? default),
            EvidenceView.Of(pooled),
            row.FirstSeenBlocked(),
            belief.KnownWaitSeconds(now.ToSeconds()) + belief.ForecastAt(belief.OpenAt(now.ToSeconds())).ExpectedWaitSeconds,
            row.IsClosedAt(now) ? row.ClosedUntil : null,
            row.IsClosedAt(now) ? row.ClosedReason : null);
    }
}

/// <param name="Zone">Null for a free edge that is in no zone.</param>
internal sealed record ObservationView(string? Zone, string? Edge, bool Blocked, string? Robot, DateTimeOffset ObservedAt)
{
    public static ObservationView Of(ObservationRow row) => new(row.Zone, row.Edge, row.Blocked, row.Robot, row.ObservedAt);
}
