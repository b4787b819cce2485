using Dispatch.Service.Storage;

namespace Dispatch.Service.Zones;

/// <summary>What has been seen of a zone. It outlives changes of the site.</summary>
internal sealed record ZoneRow(string Id) : Row
{
    /// <summary>Set if this is no zone of the site's, but an edge outside them that was reported blocked.</summary>
    public string? ReportedEdge { get; init; }

    public bool Blocked { get; init; }

    public DateTimeOffset? SeenAt { get; init; }

    public override object Key() => Id;

    public override FleetState ApplyTo(FleetState state)
    {
        var next = state with { Zones = state.Zones.SetItem(Id, this) };
        return ReportedEdge == state.Zones.GetValueOrDefault(Id)?.ReportedEdge ? next : next.WithGraphRebuilt();
    }
}
