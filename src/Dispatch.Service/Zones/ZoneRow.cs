using Dispatch.Planning.Blockages;
using Dispatch.Planning.Estimation;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Zones;

/// <summary>What has been seen of a zone. It outlives changes of the site.</summary>
internal sealed record ZoneRow(string Id) : Row
{
    /// <summary>
    /// Set if this is no zone of the site's, but an edge outside them that was reported blocked, or an edge that staff have
    /// closed.
    /// </summary>
    public string? ReportedEdge { get; init; }

    public bool Blocked { get; init; }

    public DateTimeOffset? SeenAt { get; init; }

    /// <summary>The first of the latest unbroken run of sightings of a blockage; null if the zone was last seen free.</summary>
    public DateTimeOffset? BlockedSince { get; init; }

    /// <summary>What the sightings say of how blockages' lengths spread, and of the kind of the latest; null before the first.</summary>
    public BlockageHistory? History { get; init; }

    /// <summary>What all sightings so far add up to; null before the first.</summary>
    public Evidence? Evidence { get; init; }

    /// <summary>The latest fit; null while there is nothing to learn, or nothing to learn it from.</summary>
    public RateEstimate? Estimate { get; init; }

    /// <summary>
    /// Staff have closed it until then, whatever is observed. It stays afterwards, to tell which sightings fell in the closure.
    /// </summary>
    public DateTimeOffset? ClosedUntil { get; init; }

    /// <summary>Null once the reopening has been recorded.</summary>
    public string? ClosedReason { get; init; }

    public bool IsClosedAt(DateTimeOffset time) => ClosedUntil > time;

    public bool IsEdgeClosure() => ReportedEdge is not null && Id.StartsWith(Closures.EdgePrefix, StringComparison.Ordinal);

    /// <summary>The edge that this row makes a zone of. A closed edge is one only until it reopens.</summary>
    public string? ZonedEdge() => IsEdgeClosure() && ClosedReason is null ? null : ReportedEdge;

    public Sighting? LastSighting() => SeenAt is { } at ? new Sighting(Blocked, at.ToSeconds()) : null;

    /// <summary>A row from an earlier version has only its latest sighting to go by.</summary>
    public DateTimeOffset? FirstSeenBlocked() => Blocked ? BlockedSince ?? SeenAt : null;

    /// <param name="closedUntil">
    /// The end of the latest closure of any of its edges. No stretch of time that touches it is learnt from.
    /// </param>
    public ZoneRow WithSighting(Sighting sighting, ZoneRates rates, DateTimeOffset? closedUntil = null)
    {
        var previous = SeenAt < closedUntil ? null : LastSighting();
        return sighting.AtSeconds < closedUntil?.ToSeconds() ? Believing(sighting) : Believing(sighting) with
        {
            History = (History ?? BlockageHistory.None).With(previous, sighting, rates),
            Evidence = (Evidence ?? Evidence.None).With(previous, sighting),
        };
    }

    private ZoneRow Believing(Sighting sighting) => this with
    {
        Blocked = sighting.Blocked,
        SeenAt = Instants.FromSeconds(sighting.AtSeconds),
        BlockedSince = sighting.Blocked ? FirstSeenBlocked() ?? Instants.FromSeconds(sighting.AtSeconds) : null,
    };

    public override object Key() => Id;

    public override FleetState ApplyTo(FleetState state)
    {
        var next = state with { Zones = state.Zones.SetItem(Id, this) };
        return ZonedEdge() == state.Zones.GetValueOrDefault(Id)?.ZonedEdge() ? next : next.WithGraphRebuilt();
    }
}
