using static Dispatch.Planning.Printable;

namespace Dispatch.Planning.Sites;

/// <summary>What every site must satisfy, wherever it came from.</summary>
public static class SiteRules
{
    public const int LongestName = 200;

    // The bounds keep rates finite and arrival times within the calendar.
    public const double MostTravelSeconds = 1e6;
    public const double LeastMeanSeconds = 0.001;
    public const double MostMeanFreeSeconds = 1e12;
    public const double MostMeanBlockedSeconds = 1e9;
    public const double MostMetres = 1e9;

    /// <summary>Every fault of the site, in time proportional to its size.</summary>
    public static IEnumerable<InputFault> Check(Site site)
    {
        var faults = new Faults();
        faults.Add("name", NameFault(site.Name));
        var nodes = CheckIds("nodes", site.Nodes.Select(node => node.Id), faults);
        CheckNodes(site.Nodes, faults);
        var edges = CheckIds("edges", site.Edges.Select(edge => edge.Id), faults);
        CheckEdges(site.Edges, nodes, faults);
        CheckIds("zones", site.Zones.Select(zone => zone.Id), faults);
        CheckZones(site.Zones, edges, faults);

        if (!site.AllowUnlinkedFloors && UnlinkedFloors(site) is { Count: > 0 } floors)
        {
            faults.Add("edges", $"no edge links floor {List(floors)} to the rest of the site; add the lift, or set allowUnlinkedFloors");
        }

        return faults;
    }

    /// <summary>The floors that no chain of edges, in either direction, joins to the largest group of linked floors.</summary>
    public static IReadOnlyList<string> UnlinkedFloors(Site site)
    {
        var floorOf = site.Nodes.DistinctBy(node => node.Id).ToDictionary(node => node.Id, node => node.Floor);
        var neighbours = site.Edges
            .Where(edge => floorOf.ContainsKey(edge.From) && floorOf.ContainsKey(edge.To))
            .Select(edge => (From: floorOf[edge.From], To: floorOf[edge.To]))
            .Distinct()
            .SelectMany(link => new[] { link, (From: link.To, To: link.From) })
            .ToLookup(link => link.From, link => link.To);

        var floors = floorOf.Values.Distinct().ToList();
        var seen = new HashSet<string>();
        List<string> largest = [];
        foreach (var start in floors.Where(seen.Add))
        {
            List<string> group = [start];
            for (var i = 0; i < group.Count; i++)
            {
                group.AddRange(neighbours[group[i]].Where(seen.Add));
            }

            largest = group.Count > largest.Count ? group : largest;
        }

        return [.. floors.Except(largest)];
    }

    /// <summary>Why the text cannot be an id or a name, or null if it can.</summary>
    public static string? NameFault(string name) =>
        string.IsNullOrWhiteSpace(name) ? "must not be empty"
        : name.Length > LongestName ? $"must be at most {LongestName} characters long"
        : name.Any(char.IsControl) ? $"{Quote(name)} must not contain control characters"
        : null;

    private static Dictionary<string, int> CheckIds(string list, IEnumerable<string> ids, Faults faults)
    {
        var firstUse = new Dictionary<string, int>();
        foreach (var (i, id) in ids.Index())
        {
            var repeat = firstUse.TryAdd(id, i) ? null : $"{Quote(id)} is already the id of {list}[{firstUse[id]}]";
            faults.Add($"{list}[{i}].id", NameFault(id) ?? repeat);
        }

        return firstUse;
    }

    private static void CheckNodes(IReadOnlyList<Node> nodes, Faults faults)
    {
        faults.Add("nodes", nodes.Count == 0 ? "a site needs at least one node" : null);
        foreach (var (i, node) in nodes.Index())
        {
            faults.Add($"nodes[{i}].floor", NameFault(node.Floor));
            faults.Add($"nodes[{i}].x", PositionFault(node.X));
            faults.Add($"nodes[{i}].y", PositionFault(node.Y));
            foreach (var (t, tag) in node.Tags.Index())
            {
                faults.Add($"nodes[{i}].tags[{t}]", NameFault(tag));
            }
        }
    }

    private static void CheckEdges(IReadOnlyList<Edge> edges, Dictionary<string, int> nodes, Faults faults)
    {
        foreach (var (i, edge) in edges.Index())
        {
            var loop = edge.From == edge.To ? $"the edge starts and ends at {Quote(edge.To)}" : null;
            faults.Add($"edges[{i}].from", ReferenceFault("node", edge.From, nodes));
            faults.Add($"edges[{i}].to", ReferenceFault("node", edge.To, nodes) ?? loop);
            if (edge.TravelSeconds is not (> 0 and <= MostTravelSeconds))
            {
                faults.Add($"edges[{i}].travelSeconds", $"must be above 0 and at most {MostTravelSeconds:0} seconds");
            }
        }
    }

    private static void CheckZones(IReadOnlyList<Zone> zones, Dictionary<string, int> edges, Faults faults)
    {
        foreach (var (i, zone) in zones.Index())
        {
            faults.Add($"zones[{i}].edges", zone.Edges.Count == 0 ? "a zone needs at least one edge" : null);
            foreach (var (e, edge) in zone.Edges.Index())
            {
                faults.Add($"zones[{i}].edges[{e}]", ReferenceFault("edge", edge, edges));
            }

            faults.Add($"zones[{i}].meanFreeSeconds", MeanFault(zone.MeanFreeSeconds, MostMeanFreeSeconds));
            faults.Add($"zones[{i}].meanBlockedSeconds", MeanFault(zone.MeanBlockedSeconds, MostMeanBlockedSeconds));
        }
    }

    private static string? ReferenceFault(string kind, string id, Dictionary<string, int> known) =>
        known.ContainsKey(id) ? null : $"there is no {kind} {Quote(id)}";

    private static string? PositionFault(double metres) =>
        Math.Abs(metres) <= MostMetres ? null : $"must be within {MostMetres:0} metres of the origin";

    private static string? MeanFault(double? seconds, double most) =>
        seconds is null || (seconds >= LeastMeanSeconds && seconds <= most)
            ? null
            : FormattableString.Invariant($"must be above 0, from {LeastMeanSeconds} to {most:0} seconds; leave it out if it is not known");

    private sealed class Faults : List<InputFault>
    {
        public void Add(string field, string? cause)
        {
            if (cause is not null)
            {
                Add(new InputFault(field, cause));
            }
        }
    }
}
