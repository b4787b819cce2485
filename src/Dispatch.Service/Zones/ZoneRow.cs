using Dispatch.Planning.Blockages;
using Dispatch.Planning.Estimation;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Zones;

/// <summary>What has been seen of a zone. It outlives changes of the site.</summary>
internal sealed record ZoneRow(string Id) : Row
{
    /// <summary>Set if this is no zone of the site's, but an edge outside them that was reported blocked.</summary>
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

    /// <summary>Staff have closed it until then, whatever is observed.</summary>
    public DateTimeOffset? ClosedUntil { get; init; }

    public string? ClosedReason { get; init; }

    public Sighting? LastSighting() => SeenAt is { } at ? new Sighting(Blocked, at.ToSeconds()) : null;

    /// <summary>A row from an earlier version has only its latest sighting to go by.</summary>
    public DateTimeOffset? FirstSeenBlocked() => Blocked ? BlockedSince ?? SeenAt : null;

    public ZoneRow WithSighting(Sighting sighting, ZoneRates rates) => this with
    {
        Blocked = sighting.Blocked,
        SeenAt = Instants.FromSeconds(sighting.AtSeconds),
        BlockedSince = sighting.Blocked ? FirstSeenBlocked() ?? Instants.FromSeconds(sighting.AtSeconds) : null,
        History = (History ?? BlockageHistory.None).With(LastSighting(), sighting, rates),
        Evidence = (Evidence ?? Evidence.None).With(LastSighting(), sighting),
    };

    public override object Key() => Id;

    public override FleetState ApplyTo(FleetState state)
    {
        var next = state with { Zones = state.Zones.SetItem(Id, this) };
        return ReportedEdge == state.Zones.GetValueOrDefault(Id)?.ReportedEdge ? next : next.WithGraphRebuilt();
    }
}
