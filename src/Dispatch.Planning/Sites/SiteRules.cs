using static Dispatch.Planning.Printable;

namespace Dispatch.Planning.Sites;

/// <summary>What every site must satisfy, wherever it came from.</summary>
public static class SiteRules
{
    public const int LongestName = 200;

    // These bounds keep rates finite and arrival times within the calendar.
    public const double MostTravelSeconds = 1e6;
    public const double LeastMeanSeconds = 0.001;
    public const double MostMeanFreeSeconds = 1e12;
    public const double MostMeanBlockedSeconds = 1e9;
    public const double MostMetres = 1e9;

    /// <summary>Finds every fault of the site, in time proportional to the site's size.</summary>
    public static IEnumerable<InputFault> Check(Site site)
    {
        var faults = new Faults();
        faults.AddIfAny("name", NameFault(site.Name));

        var nodeIds = CheckIds("nodes", site.Nodes.Select(node => node.Id), faults);
        CheckNodes(site.Nodes, faults);

        var edgeIds = CheckIds("edges", site.Edges.Select(edge => edge.Id), faults);
        CheckEdges(site.Edges, nodeIds, faults);

        CheckIds("zones", site.Zones.Select(zone => zone.Id), faults);
        CheckZones(site.Zones, edgeIds, faults);

        if (!site.AllowUnlinkedFloors)
        {
            CheckFloors(site, faults);
        }

        return faults;
    }

    /// <summary>The floors that no chain of edges, in either direction, joins to the largest group of linked floors.</summary>
    public static IReadOnlyList<string> UnlinkedFloors(Site site) => FloorLinks.FloorsOutsideLargestGroup(site);

    /// <summary>Why the text cannot be an id or a name, or null if it can.</summary>
    public static string? NameFault(string name)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            return "must not be empty";
        }

        if (name.Length > LongestName)
        {
            return $"must be at most {LongestName} characters long";
        }

        if (name.Any(char.IsControl))
        {
            return $"{Quote(name)} must not contain control characters";
        }

        return null;
    }

    /// <returns>Each id, with the index of its first use.</returns>
    private static Dictionary<string, int> CheckIds(string listName, IEnumerable<string> ids, Faults faults)
    {
        var firstUse = new Dictionary<string, int>();
        foreach (var (index, id) in ids.Index())
        {
            var isRepeat = !firstUse.TryAdd(id, index);
            var cause = NameFault(id);
            if (cause is null && isRepeat)
            {
                cause = $"{Quote(id)} is already the id of {listName}[{firstUse[id]}]";
            }

            faults.AddIfAny($"{listName}[{index}].id", cause);
        }

        return firstUse;
    }

    private static void CheckNodes(IReadOnlyList<Node> nodes, Faults faults)
    {
        if (nodes.Count == 0)
        {
            faults.Add("nodes", "a site needs at least one node");
        }

        foreach (var (index, node) in nodes.Index())
        {
            faults.AddIfAny($"nodes[{index}].floor", NameFault(node.Floor));
            faults.AddIfAny($"nodes[{index}].x", PositionFault(node.X));
            faults.AddIfAny($"nodes[{index}].y", PositionFault(node.Y));
            foreach (var (tagIndex, tag) in node.Tags.Index())
            {
                faults.AddIfAny($"nodes[{index}].tags[{tagIndex}]", NameFault(tag));
            }
        }
    }

    private static void CheckEdges(IReadOnlyList<Edge> edges, Dictionary<string, int> nodeIds, Faults faults)
    {
        foreach (var (index, edge) in edges.Index())
        {
            faults.AddIfAny($"edges[{index}].from", ReferenceFault("node", edge.From, nodeIds));
            faults.AddIfAny($"edges[{index}].to", ReferenceFault("node", edge.To, nodeIds) ?? LoopFault(edge));
            faults.AddIfAny($"edges[{index}].travelSeconds", TravelFault(edge.TravelSeconds));
        }
    }

    private static void CheckZones(IReadOnlyList<Zone> zones, Dictionary<string, int> edgeIds, Faults faults)
    {
        foreach (var (index, zone) in zones.Index())
        {
            if (zone.Edges.Count == 0)
            {
                faults.Add($"zones[{index}].edges", "a zone needs at least one edge");
            }

            foreach (var (edgeIndex, edge) in zone.Edges.Index())
            {
                faults.AddIfAny($"zones[{index}].edges[{edgeIndex}]", ReferenceFault("edge", edge, edgeIds));
            }

            faults.AddIfAny($"zones[{index}].meanFreeSeconds", MeanFault(zone.MeanFreeSeconds, MostMeanFreeSeconds));
            faults.AddIfAny($"zones[{index}].meanBlockedSeconds", MeanFault(zone.MeanBlockedSeconds, MostMeanBlockedSeconds));
        }
    }

    private static void CheckFloors(Site site, Faults faults)
    {
        var floors = UnlinkedFloors(site);
        if (floors.Count > 0)
        {
            faults.Add("edges", $"no edge links floor {List(floors)} to the rest of the site; add the lift, or set allowUnlinkedFloors");
        }
    }

    private static string? ReferenceFault(string kind, string id, Dictionary<string, int> knownIds) =>
        knownIds.ContainsKey(id) ? null : $"there is no {kind} {Quote(id)}";

    private static string? LoopFault(Edge edge)
    {
        if (edge.From == edge.To)
        {
            return $"the edge starts and ends at {Quote(edge.To)}";
        }

        return null;
    }

    private static string? TravelFault(double seconds)
    {
        if (seconds is > 0 and <= MostTravelSeconds)
        {
            return null;
        }

        return $"must be above 0 and at most {MostTravelSeconds:0} seconds";
    }

    private static string? PositionFault(double metres)
    {
        if (Math.Abs(metres) <= MostMetres)
        {
            return null;
        }

        return $"must be within {MostMetres:0} metres of the origin";
    }

    private static string? MeanFault(double? meanSeconds, double maxSeconds)
    {
        if (meanSeconds is not { } seconds)
        {
            return null;
        }

        if (seconds >= LeastMeanSeconds && seconds <= maxSeconds)
        {
            return null;
        }

        return FormattableString.Invariant(
            $"must be above 0, from {LeastMeanSeconds} to {maxSeconds:0} seconds; leave it out if it is not known");
    }

    /// <summary>The faults found so far.</summary>
    private sealed class Faults : List<InputFault>
    {
        public void Add(string field, string cause) => Add(new InputFault(field, cause));

        /// <param name="cause">Null if the field has no fault.</param>
        public void AddIfAny(string field, string? cause)
        {
            if (cause is not null)
            {
                Add(field, cause);
            }
        }
    }
}
