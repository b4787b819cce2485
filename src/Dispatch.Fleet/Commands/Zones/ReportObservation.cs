using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Commands.Zones;

/// <summary>A zone or an edge has been seen blocked, or free. At least one of the two must be named.</summary>
internal sealed record ReportObservation(bool Blocked) : ICommand
{
    private static readonly TimeSpan MaxAge = TimeSpan.FromDays(30);

    public string? Zone { get; init; }

    /// <summary>The edge need not be in a zone.</summary>
    public string? Edge { get; init; }

    /// <summary>The robot that saw it, if a robot did.</summary>
    public string? Robot { get; init; }

    /// <summary>Now by default. A time in the future counts as now.</summary>
    public DateTimeOffset? ObservedAt { get; init; }

    /// <summary>The observer has not looked away since its last report, so any change happened just now.</summary>
    public bool Continuous { get; init; }

    /// <summary>
    /// The observer is a sensor, which promises to report each change, and to report again within this time in any case. 0 withdraws the
    /// promise.
    /// </summary>
    public double? WatchSeconds { get; init; }

    public void Apply(FleetDraft draft)
    {
        var observer = Robot is null ? null : draft.State.RequireNamedRobot(Robot);
        var at = Instants.Earlier(ObservedAt ?? draft.Now, draft.Now);
        if (draft.Now - at > MaxAge)
        {
            throw new InvalidInputException("observedAt", $"is over {MaxAge.Days} days ago, so the sender's clock is wrong: leave it out");
        }

        CheckPlace(draft.State.RequireGraph());

        if (WatchSeconds is { } watchSeconds)
        {
            RecordSensorReport(draft, at, watchSeconds);
        }
        else
        {
            RecordSighting(draft, observer, at);
        }

        draft.Put(new ObservationRow(draft.NextNumber(), ZonesSeen(draft.State).FirstOrDefault()?.Id, Edge, Blocked, Robot, at));
    }

    private void RecordSensorReport(FleetDraft draft, DateTimeOffset at, double watchSeconds)
    {
        var needsAZone = Blocked || watchSeconds > 0;
        if (needsAZone && ZonesWatched(draft.State) is [])
        {
            AddZoneFor(draft, Edge!);
        }

        foreach (var zone in ZonesWatched(draft.State))
        {
            SensorReports.Record(draft, zone, new Sighting(Blocked, at.ToSeconds(), Continuous), watchSeconds);
        }
    }

    private void RecordSighting(FleetDraft draft, RobotRow? observer, DateTimeOffset at)
    {
        // What is seen of a closed edge says nothing of how often it blocks by chance.
        var isOfClosedEdge = Edge is not null && draft.State.IsEdgeClosed(Edge, at);
        if (Blocked && !isOfClosedEdge && ZonesSeen(draft.State) is [])
        {
            AddZoneFor(draft, Edge!);
        }

        var zones = ZonesSeen(draft.State);
        if (observer is not null && IsStoppedBy(observer, zones, at))
        {
            draft.Put(observer with { StoppedOnEdge = true });
        }

        if (!isOfClosedEdge)
        {
            foreach (var zone in zones)
            {
                Sightings.Record(draft, zone, new Sighting(Blocked, at.ToSeconds(), Continuous), Robot);
            }
        }
    }

    /// <summary>Makes an edge that is in no zone a zone of its own, which is then treated like any other.</summary>
    private static void AddZoneFor(FleetDraft draft, string edge)
    {
        var id = ZoneRow.ReportedEdgePrefix + edge;
        while (draft.State.RequireGraph().ZoneIndex.ContainsKey(id))
        {
            id += "+";
        }

        draft.Put(draft.State.ZoneRowOf(id) with { ReportedEdge = edge });
    }

    private void CheckPlace(SiteGraph graph)
    {
        if (Edge is not null && !graph.EdgeIndex.ContainsKey(Edge))
        {
            throw new InvalidInputException("edge", $"the site has no edge '{Edge}'");
        }

        if (Zone is null)
        {
            return;
        }

        var zone = graph.FindZone(Zone) ?? throw new InvalidInputException("zone", $"the site has no zone '{Zone}'");
        if (Edge is not null && !zone.Edges.Contains(Edge))
        {
            throw new InvalidInputException("edge", $"edge '{Edge}' is not in zone '{zone.Id}'");
        }
    }

    private Zone[] ZonesSeen(FleetState state)
    {
        var graph = state.RequireGraph();
        return Zone is null ? graph.ZonesOf(Edge!) : [graph.FindZone(Zone)!];
    }

    /// <summary>The zone that stands for an edge's closure is left out, since it ends with the closure and the sensor does not.</summary>
    private Zone[] ZonesWatched(FleetState state) =>
        Array.FindAll(ZonesSeen(state), zone => Zone is not null || !state.ZoneRowOf(zone.Id).IsEdgeClosure());

    /// <summary>Whether the observer has met the blockage on the very edge that it is crossing.</summary>
    private bool IsStoppedBy(RobotRow observer, Zone[] zones, DateTimeOffset at)
    {
        var wasSeenWhileUnderWay = observer.IsUnderWay() && at >= observer.MovedAt;
        return Blocked && wasSeenWhileUnderWay && zones.Any(zone => zone.Edges.Contains(observer.Edge));
    }
}
