using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps.Tracks;

/// <summary>Makes a site of a plan: a node per point, an edge per track or opposite pair, a zone per door or floor link.</summary>
internal static class TrackSiteBuilder
{
    private const double DoorSeconds = 8;
    private const double FloorChangeSeconds = 18;

    // Two points may lie on one spot, and no edge is free.
    private const double LeastSeconds = 0.1;

    public static ImportedMap Build(TrackPlan plan, string name, string format, IEnumerable<string> notes)
    {
        var nodes = Nodes(plan);
        var (edges, zones) = EdgesAndZones(plan, nodes);
        var site = new Site(name, nodes, edges, zones);
        site = site with { AllowUnlinkedFloors = SiteRules.UnlinkedFloors(site).Count > 0 };
        InvalidInputException.ThrowIfAny(SiteRules.Check(site));

        var times = FormattableString.Invariant($"Assumed {plan.TopMetresPerSecond} m/s unless a limit is lower, {DoorSeconds} s a door ")
            + FormattableString.Invariant($"and {FloorChangeSeconds} s to change floors.");
        const string Zones = "Each door and floor link is a zone. The map does not say how often they block, so they state no means.";
        return new ImportedMap(site, format, [times, Zones, .. notes, .. plan.Findings], []);
    }

    private static List<Node> Nodes(TrackPlan plan)
    {
        var names = PlaceNames(plan);
        var points = plan.Points.Select((point, i) => point with { Name = names.GetValueOrDefault(i, point.Name) }).ToList();
        var ids = new IdPool(points.Select(point => point.Name));
        foreach (var name in ids.RepeatedNames)
        {
            plan.Report("Put the floor before ids that repeat", name);
        }

        return [.. points.Select(point => new Node(
            ids.NameOr(point.Name, $"{point.Floor}-{point.Name}"), point.Floor, point.X, point.Y, [.. point.Tags.Distinct()]))];
    }

    /// <summary>Names one point after each place. Places with the fewest points to choose from go first.</summary>
    private static Dictionary<int, string> PlaceNames(TrackPlan plan)
    {
        var uses = plan.Places.SelectMany(place => place.Names.Distinct()).CountBy(name => name).ToDictionary();
        var owners = plan.Points.Index().ToLookup(point => point.Item.Name, point => point.Index);
        var names = new Dictionary<int, string>();
        foreach (var place in plan.Places.OrderBy(place => place.Points.Count))
        {
            var choices = place.Names.Where(name => uses[name] == 1 && SiteRules.NameFault(name) is null)
                .SelectMany(name => place.Points.Select(point => (Name: name, Point: point)))
                .Where(choice => !names.ContainsKey(choice.Point) && owners[choice.Name].All(owner => owner == choice.Point));
            if (choices.FirstOrDefault() is ({ } chosen, var at))
            {
                names[at] = chosen;
                plan.Report("Named a node after each of these places", chosen);
            }
            else
            {
                plan.Report("Found no node to name after these places, as the name or the node is taken", place.Names[0]);
            }
        }

        return names;
    }

    private static (List<Edge> Edges, List<Zone> Zones) EdgesAndZones(TrackPlan plan, List<Node> nodes)
    {
        var edgeIds = new IdPool([]);
        var edgeIndex = new Dictionary<(int From, int To, string Doors, double Seconds), int>();
        List<Edge> edges = [];
        List<(string Zone, string Edge)> members = [];
        foreach (var track in plan.Tracks)
        {
            var (from, to) = (nodes[track.From], nodes[track.To]);
            var seconds = Seconds(track, plan.TopMetresPerSecond, changesFloor: from.Floor != to.Floor);
            var doors = string.Join('\n', track.Doors);
            var way = (track.From, track.To, doors, seconds);
            if (track.From == track.To || edgeIndex.ContainsKey(way))
            {
                plan.Report("Left out ways that repeat another or end where they start", track.Name);
            }
            else if (edgeIndex.TryGetValue((track.To, track.From, doors, seconds), out var opposite))
            {
                edgeIndex[way] = opposite;
                edges[opposite] = edges[opposite] with { OneWay = false };
            }
            else
            {
                var id = edgeIds.Make(track.Name);
                edgeIndex[way] = edges.Count;
                edges.Add(new Edge(id, from.Id, to.Id, seconds, OneWay: true));
                var link = $"link-{nodes[Math.Min(track.From, track.To)].Id}-{nodes[Math.Max(track.From, track.To)].Id}";
                members.AddRange((from.Floor != to.Floor && track.Doors.Count == 0 ? [link] : track.Doors).Select(zone => (zone, id)));
            }
        }

        var zoneIds = new IdPool([]);
        var zones = members.GroupBy(member => member.Zone, member => member.Edge);
        return (edges, [.. zones.Select(zone => new Zone(zoneIds.Make(zone.Key), [.. zone]))]);
    }

    private static double Seconds(Track track, double topSpeed, bool changesFloor)
    {
        var driving = track.Metres / Math.Min(track.SpeedLimit, topSpeed);
        var waiting = changesFloor ? FloorChangeSeconds : track.Doors.Count * DoorSeconds;
        return Math.Max(Math.Round(driving + waiting, 3), LeastSeconds);
    }
}
