using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Routing;

/// <summary>A way from one end of a zone's edge to another that pays the wait of its zones once.</summary>
internal sealed record Crossing(int From, int To, double TravelSeconds, int[] Zones, int[] Edges)
{
    /// <summary>Each edge is crossed, and paid for, by itself, as in equation 2.7.</summary>
    public static Crossing[] OfEachEdge(SiteGraph site) =>
    [
        .. site.Links
            .Where(link => !site.ZonesOf(link.Edge).IsEmpty)
            .Select(link => new Crossing(link.From, link.To, site.TravelSeconds[link.Edge], site.ZonesOf(link.Edge).ToArray(), [link.Edge])),
    ];
}
