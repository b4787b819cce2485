using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;
using Dispatch.Service.Sites;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Zones;

internal static class ZoneBeliefs
{
    private const double LeastTrustSeconds = 30;

    public static ZoneBelief BeliefAbout(this FleetState state, Zone zone) => new(
        new ZoneRates(
            zone.MeanFreeSeconds ?? ZoneRates.Assumed.MeanFreeSeconds,
            zone.MeanBlockedSeconds ?? ZoneRates.Assumed.MeanBlockedSeconds),
        state.Zones.GetValueOrDefault(zone.Id) is { SeenAt: { } seenAt } row ? new Sighting(row.Blocked, seenAt.ToSeconds()) : null);

    /// <summary>The zone that keeps a robot from entering an edge. A sighting older than a mean blockage no longer does: the robot is to try.</summary>
    public static Zone? BlockingZone(this FleetState state, string edge, DateTimeOffset now) =>
        state.RequireGraph().ZonesOf(edge).FirstOrDefault(zone =>
            state.BeliefAbout(zone) is { LastSeen: { Blocked: true } seen } belief
            && now.ToSeconds() - seen.AtSeconds < Math.Max(LeastTrustSeconds, belief.Rates.MeanBlockedSeconds));
}
