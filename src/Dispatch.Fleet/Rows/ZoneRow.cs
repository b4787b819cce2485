using Dispatch.Planning.Blockages;
using Dispatch.Planning.Estimation;

namespace Dispatch.Fleet.Rows;

/// <summary>What has been seen and learnt of a zone, and whether staff have closed it. The row outlives changes of the site.</summary>
/// <remarks>A sighting is one look at the zone: an observation, or a robot driving through it.</remarks>
internal sealed record ZoneRow(string Id) : Row
{
    /// <summary>Begins the id of a row that stands for the closure of a single edge.</summary>
    public const string ClosedEdgePrefix = "closed:";

    /// <summary>Begins the id of a row for an edge that was reported blocked outside the site's zones.</summary>
    public const string ReportedEdgePrefix = "edge:";

    /// <summary>Set if the row is for a single edge, which was reported blocked outside the site's zones or was closed by staff.</summary>
    public string? ReportedEdge { get; init; }

    /// <summary>What the latest sighting said.</summary>
    public bool Blocked { get; init; }

    public DateTimeOffset? SeenAt { get; init; }

    /// <summary>The first sighting of the present blockage; null if the zone was last seen free.</summary>
    public DateTimeOffset? BlockedSince { get; init; }

    /// <summary>What the sightings say of how much blockages differ in length; null before the first sighting.</summary>
    public BlockageHistory? History { get; init; }

    /// <summary>A summary of all sightings, from which <see cref="Estimate"/> is made; null before the first sighting.</summary>
    public Evidence? Evidence { get; init; }

    /// <summary>
    /// How long the zone stays free and stays blocked on average; null if the site states both, or nothing has been seen yet.
    /// </summary>
    public RateEstimate? Estimate { get; init; }

    /// <summary>How the zone's blockages vary with the time of day and week; null before the first sighting.</summary>
    public WeeklyPattern? Pattern { get; init; }

    /// <summary>The sensor that has promised to report each change of the zone, if there is one.</summary>
    public SensorWatch? Sensor { get; init; }

    /// <summary>Set only on a row that is kept for a zone or a closure which the site no longer has.</summary>
    public ZonePlace? Place { get; init; }

    /// <summary>When the latest closure ends. This stays afterwards, to tell which sightings fell in the closure.</summary>
    public DateTimeOffset? ClosedUntil { get; init; }

    /// <summary>Why staff closed the zone; null once the reopening has been recorded.</summary>
    public string? ClosedReason { get; init; }

    public bool IsClosedAt(DateTimeOffset time) => ClosedUntil > time;

    public bool HasSameClosureAs(ZoneRow? other) => ClosedUntil == other?.ClosedUntil && ClosedReason == other?.ClosedReason;

    /// <summary>Whether <see cref="Blocked"/> is certain: a sensor that reports each change says so, and is known to be alive.</summary>
    public bool IsWatchedAt(DateTimeOffset time) => Sensor is { } sensor && sensor.Blocked == Blocked && sensor.IsAliveAt(time);

    public bool IsEdgeClosure() => ReportedEdge is not null && Id.StartsWith(ClosedEdgePrefix, StringComparison.Ordinal);

    /// <summary>The edge that this row adds to the site as a zone of its own, if any. A closed edge is a zone until it reopens.</summary>
    public string? ZonedEdge()
    {
        var hasReopened = IsEdgeClosure() && ClosedReason is null;
        return hasReopened ? null : ReportedEdge;
    }

    public Sighting? LastSighting() => SeenAt is { } at ? new Sighting(Blocked, at.ToSeconds()) : null;

    /// <summary>When the present blockage was first seen.</summary>
    /// <remarks>Rows that were stored before <see cref="BlockedSince"/> existed fall back on <see cref="SeenAt"/>.</remarks>
    public DateTimeOffset? FirstSeenBlocked() => Blocked ? BlockedSince ?? SeenAt : null;

    public override object Key() => Id;
}
