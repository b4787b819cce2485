using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Service.Sites;

/// <summary>The site's graph by ids, as requests and rows name things.</summary>
internal static class SiteLookups
{
    public static IEnumerable<InputFault> CheckNode(this SiteGraph graph, string field, string id) =>
        graph.NodeIndex.ContainsKey(id) ? [] : [new(field, $"the site has no node '{id}'")];

    /// <summary>Where an edge leads from a node; null if either is unknown, or the edge cannot be entered there.</summary>
    public static string? Across(this SiteGraph graph, string edge, string node) =>
        graph.EdgeIndex.TryGetValue(edge, out var edgeIndex)
        && graph.NodeIndex.TryGetValue(node, out var nodeIndex)
        && graph.Across(edgeIndex, nodeIndex) is { } end
            ? graph.Site.Nodes[end].Id
            : null;

    public static IEnumerable<Zone> ZonesOf(this SiteGraph graph, string edge) =>
        graph.ZonesOf(graph.EdgeIndex[edge]).ToArray().Select(zone => graph.Site.Zones[zone]);
}
