using Dispatch.Formats.Maps.Conversion;
using Dispatch.Planning.Sites;
using static System.FormattableString;

namespace Dispatch.Formats.Maps.Tracks;

/// <summary>Makes a site of a plan: a node per point, an edge per track or opposite pair, a zone per door or floor link.</summary>
internal sealed class TrackSiteBuilder(TrackPlan plan)
{
    private const double DoorSeconds = 8;
    private const double FloorChangeSeconds = 18;

    // A link between floors whose ends lie this nearly above each other is a lift's ride. A longer one may be a ramp.
    private const double MaxShaftMetres = 2;

    private readonly List<Node> nodes = [];
    private readonly EdgeList edges = new();
    private readonly NoWaitingTags noWaiting = new();
    private readonly List<(string Zone, string Edge)> zoneEdges = [];

    /// <param name="formatNotes">What the reader of the format assumed and left out.</param>
    public ImportedMap Build(string name, string format, IEnumerable<string> formatNotes)
    {
        SizeLimits.CheckCounts(plan.Points.Count, plan.Tracks.Count);
        PlaceNaming.RenamePoints(plan);
        AddNodes();
        foreach (var track in plan.Tracks)
        {
            AddEdge(track);
            FindNodesInTheWay(track);
        }

        var site = ConvertedSite.Create(name, noWaiting.ApplyTo(nodes), edges.Edges, MakeZones());
        var log = WriteLog(formatNotes);
        return new ImportedMap(site, format, log.Notes, log.Warnings);
    }

    private void AddNodes()
    {
        var ids = new IdPool(plan.Points.Select(point => point.Name));
        foreach (var name in ids.RepeatedNames)
        {
            plan.AddFinding("Put the floor before ids that repeat", name);
        }

        foreach (var point in plan.Points)
        {
            var id = ids.KeepNameOrMakeId(point.Name, stem: $"{point.Floor}-{point.Name}");
            nodes.Add(new Node(id, point.Floor, point.X, point.Y, [.. point.Tags.Distinct()]));
            if (point.ForbidsHalting)
            {
                noWaiting.Mark(nodes[^1]);
            }
        }
    }

    private void FindNodesInTheWay(Track track)
    {
        noWaiting.AddWay(nodes[track.From], nodes[track.To], string.Join('\n', track.Doors));
        var isLiftRide = ChangesFloor(track) && plan.Points[track.From].MetresTo(plan.Points[track.To]) <= MaxShaftMetres;
        if (isLiftRide)
        {
            noWaiting.Mark(nodes[track.From]);
            noWaiting.Mark(nodes[track.To]);
        }
    }

    private void AddEdge(Track track)
    {
        var doors = string.Join('\n', track.Doors);
        var way = new Way(nodes[track.From].Id, nodes[track.To].Id, doors, TravelSeconds(track));
        if (edges.IsRedundant(way))
        {
            plan.AddFinding("Left out ways that repeat another or end where they start", track.Name);
            return;
        }

        if (edges.TryJoinOpposite(way))
        {
            return;
        }

        var edge = edges.AddOneWay(track.Name, way);
        foreach (var zone in ZoneNamesOf(track))
        {
            zoneEdges.Add((zone, edge));
        }
    }

    private bool ChangesFloor(Track track) => nodes[track.From].Floor != nodes[track.To].Floor;

    private double TravelSeconds(Track track)
    {
        var metresPerSecond = Math.Min(track.MaxMetresPerSecond, plan.MaxMetresPerSecond);
        var drivingSeconds = track.Metres / metresPerSecond;

        // The time for a change of floor includes the doors.
        var waitingSeconds = ChangesFloor(track) ? FloorChangeSeconds : track.Doors.Count * DoorSeconds;
        return EdgeList.RoundSeconds(drivingSeconds + waitingSeconds);
    }

    private IReadOnlyList<string> ZoneNamesOf(Track track)
    {
        if (track.Doors.Count > 0 || !ChangesFloor(track))
        {
            return track.Doors;
        }

        // The ends are put in a fixed order, so that both directions of a floor link share one zone.
        var first = nodes[Math.Min(track.From, track.To)];
        var second = nodes[Math.Max(track.From, track.To)];
        return [$"link-{first.Id}-{second.Id}"];
    }

    private List<Zone> MakeZones()
    {
        var ids = new IdPool();
        var edgesByZone = zoneEdges.GroupBy(member => member.Zone, member => member.Edge);
        return [.. edgesByZone.Select(zone => new Zone(ids.MakeId(zone.Key), [.. zone]))];
    }

    private ImportLog WriteLog(IEnumerable<string> formatNotes)
    {
        var log = new ImportLog();
        log.Notes.Add(
            Invariant($"Assumed {plan.MaxMetresPerSecond} m/s unless a limit is lower, {DoorSeconds} s a door ")
            + Invariant($"and {FloorChangeSeconds} s to change floors."));
        log.Notes.Add("Each door and floor link is a zone. The map does not say how often they block, so they state no means.");
        log.Notes.AddRange(formatNotes);
        foreach (var names in plan.Findings)
        {
            log.AddNoteListing(names.Key, names);
        }

        foreach (var names in plan.Warnings)
        {
            log.AddWarningListing(names.Key, names);
        }

        return log;
    }
}
