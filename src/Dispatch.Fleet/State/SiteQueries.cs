using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.State;

/// <summary>Asks about the site by ids, which is how rows and requests name things. The graph itself goes by indexes.</summary>
internal static class SiteQueries
{
    public const string NoSiteYet = "there is no site yet: send one with PUT /api/v1/site";

    public static SiteGraph RequireGraph(this FleetState state) => state.Graph ?? throw new WrongStateException("site", NoSiteYet);

    /// <summary>The zones that the planner knows; none before there is a site.</summary>
    public static IReadOnlyList<Zone> SiteZones(this FleetState state) => state.Graph?.Site.Zones ?? [];

    public static Zone? FindZone(this SiteGraph graph, string id) =>
        graph.ZoneIndex.TryGetValue(id, out var index) ? graph.Site.Zones[index] : null;

    /// <summary>Finds the zone that a request is about.</summary>
    public static Zone RequireZone(this FleetState state, string id) =>
        state.Graph?.FindZone(id) ?? throw new NotFoundException("id", $"there is no zone '{id}'");

    /// <summary>None if the site has no such zone, as when a zone's row has outlived it.</summary>
    public static IReadOnlyList<string> EdgesOfZone(this FleetState state, string zone) => state.Graph?.FindZone(zone)?.Edges ?? [];

    public static Edge EdgeOf(this SiteGraph graph, string id) => graph.Site.Edges[graph.EdgeIndex[id]];

    /// <summary>A fault for the field if the site has no such node, and otherwise none.</summary>
    public static IEnumerable<InputFault> CheckNode(this SiteGraph graph, string field, string id)
    {
        if (graph.NodeIndex.ContainsKey(id))
        {
            return [];
        }

        return [new InputFault(field, $"the site has no node '{id}'")];
    }

    public static void RequireNode(this SiteGraph graph, string field, string id)
    {
        if (!graph.NodeIndex.ContainsKey(id))
        {
            throw new InvalidInputException([.. graph.CheckNode(field, id)]);
        }
    }

    /// <summary>Where an edge leads from a node; null if either is unknown, or the edge cannot be entered there.</summary>
    public static string? Across(this SiteGraph graph, string edge, string node)
    {
        if (!graph.EdgeIndex.TryGetValue(edge, out var edgeIndex) || !graph.NodeIndex.TryGetValue(node, out var nodeIndex))
        {
            return null;
        }

        var end = graph.Across(edgeIndex, nodeIndex);
        return end is null ? null : graph.Site.Nodes[end.Value].Id;
    }

    /// <summary>Whether a path leads from one node to the other when nothing is blocked.</summary>
    public static bool Connects(this SiteGraph graph, string from, string to) => graph.Connects(graph.NodeIndex[from], graph.NodeIndex[to]);

    public static Zone[] ZonesOf(this SiteGraph graph, string edge)
    {
        var indexes = graph.ZonesOf(graph.EdgeIndex[edge]);
        if (indexes.IsEmpty)
        {
            return [];
        }

        var zones = new Zone[indexes.Length];
        for (var position = 0; position < zones.Length; position++)
        {
            zones[position] = graph.Site.Zones[indexes[position]];
        }

        return zones;
    }
}
