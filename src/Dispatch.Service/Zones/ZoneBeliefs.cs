using Dispatch.Planning.Blockages;
using Dispatch.Planning.Estimation;
using Dispatch.Planning.Sites;
using Dispatch.Service.Sites;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Zones;

internal static class ZoneBeliefs
{
    private const double LeastTrustSeconds = 30;

    public static ZoneRow RowOf(this FleetState state, string zone) => state.Zones.GetValueOrDefault(zone) ?? new ZoneRow(zone);

    public static ZoneBelief BeliefAbout(this FleetState state, Zone zone)
    {
        var row = state.RowOf(zone.Id);
        var unstated = row.Estimate?.ToRates() ?? ZoneRates.Assumed;
        var rates = new ZoneRates(zone.MeanFreeSeconds ?? unstated.MeanFreeSeconds, zone.MeanBlockedSeconds ?? unstated.MeanBlockedSeconds);
        return new(rates, row.LastSighting(), row.ClosedUntil?.ToSeconds());
    }

    /// <summary>Reads every zone, so take it once for all the beliefs of one state.</summary>
    public static ShapePool SiteShapes(this FleetState state) =>
        new((state.Graph?.Site.Zones ?? []).Select(zone => state.RowOf(zone.Id).History).OfType<BlockageHistory>());

    public static ZoneBelief BeliefWithMemory(this FleetState state, Zone zone, ShapePool shapes)
    {
        var belief = state.BeliefAbout(zone);
        return belief with
        {
            Memory = shapes.MemoryOf(
            state.RowOf(zone.Id).History ?? BlockageHistory.None, belief.Rates, belief.LastSeen)
        };
    }

    public static ZoneBelief[] BeliefsWithMemory(this FleetState state)
    {
        var shapes = state.SiteShapes();
        return [.. state.RequireGraph().Site.Zones.Select(zone => state.BeliefWithMemory(zone, shapes))];
    }

    public static bool HasSightingsSince(this FleetState state, FleetState earlier) =>
        state.Zones != earlier.Zones && state.Zones.Values.Any(row =>
            earlier.RowOf(row.Id) is var before && (row.LastSighting() != before.LastSighting() || row.ClosedUntil != before.ClosedUntil));

    public static EvidenceSize SiteEvidenceSize(this FleetState state) =>
        (state.Graph?.Site.Zones ?? [])
            .Aggregate(default(EvidenceSize), (sum, zone) => sum.Plus(state.RowOf(zone.Id).Evidence?.Size ?? default));

    /// <summary>
    /// The zone that keeps a robot from entering an edge. A sighting older than a mean blockage no longer does: the robot is to
    /// try.
    /// </summary>
    public static Zone? BlockingZone(this FleetState state, string edge, DateTimeOffset now) =>
        state.RequireGraph().ZonesOf(edge).FirstOrDefault(zone =>
            state.BeliefAbout(zone) is { LastSeen: { Blocked: true } seen } belief
            && now.ToSeconds() - seen.AtSeconds < Math.Max(LeastTrustSeconds, belief.Rates.MeanBlockedSeconds));
}
