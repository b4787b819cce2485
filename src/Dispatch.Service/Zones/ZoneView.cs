using System.Text.Json.Serialization;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Estimation;
using Dispatch.Planning.Sites;

namespace Dispatch.Service.Zones;

/// <param name="BlockedProbability">The chance that it is blocked now, from 0 to 1.</param>
/// <param name="ExpectedWaitSeconds">The mean wait of a robot that arrived now.</param>
/// <param name="MeanFreeSeconds">The mean time between blockages, over all hours.</param>
/// <param name="MeanBlockedSeconds">The mean length of a blockage, over all hours.</param>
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
/// <param name="Sensor">Null unless a sensor has promised to report each change.</param>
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
    string? ClosedReason,
    SensorView? Sensor)
{
    /// <summary>How its blockages vary with the time of day and week. Absent from the list of zones.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PatternView? Pattern { get; init; }

    public static ZoneView Of(
        Zone zone, FleetState state, EvidenceSize pooledEvidence, ShapePool shapes, FleetSettings settings, DateTimeOffset now)
    {
        var row = state.ZoneRowOf(zone.Id);
        var belief = state.BeliefAbout(zone, now, shapes, settings.HourToPlanFor(state.RequireGraph(), now));
        var overall = ZoneQueries.RatesOf(zone, row);
        var nowSeconds = now.ToSeconds();

        // A robot waits out any closure first, and then whatever blockage there may be when the zone opens.
        var forecastOnOpening = belief.ForecastAt(belief.OpenAt(nowSeconds));
        var forecastWaitSeconds = belief.KnownWaitSeconds(nowSeconds) + forecastOnOpening.ExpectedWaitSeconds;

        var view = new ZoneView(
            Id: zone.Id,
            Edges: zone.Edges,
            BlockedProbability: belief.BlockedProbability(nowSeconds),
            ExpectedWaitSeconds: belief.ExpectedWaitSeconds(nowSeconds),
            MeanFreeSeconds: overall.MeanFreeSeconds,
            MeanBlockedSeconds: overall.MeanBlockedSeconds,
            LastSeenBlocked: belief.LastSeen?.Blocked,
            LastSeenAt: row.SeenAt,
            MeanFree: MeanView.Of(zone.MeanFreeSeconds, row.Estimate?.Free),
            MeanBlocked: MeanView.Of(zone.MeanBlockedSeconds, row.Estimate?.Blocked),
            Evidence: EvidenceView.Of(row.Evidence?.Size ?? default),
            PooledEvidence: EvidenceView.Of(pooledEvidence),
            BlockedSince: row.FirstSeenBlocked(),
            ForecastWaitSeconds: forecastWaitSeconds,
            ClosedUntil: null,
            ClosedReason: null,
            Sensor: SensorView.Of(row, now));
        if (!row.IsClosedAt(now))
        {
            return view;
        }

        return view with { BlockedProbability = 1, ClosedUntil = row.ClosedUntil, ClosedReason = row.ClosedReason };
    }
}
