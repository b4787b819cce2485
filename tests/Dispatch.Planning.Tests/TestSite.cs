using System.Globalization;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Tests;

/// <summary>
/// Small sites written as text: "a-b:3" is a two-way edge of 3 seconds, "a>b" a one-way edge of 1, and "a-b@door" is in a zone.
/// </summary>
internal static class TestSite
{
    public static SiteGraph Of(string edges)
    {
        var parsed = edges.Split(' ').Select(text => text.Split('@')).Select(parts => (Edge: Parse(parts[0]), Zones: parts[1..])).ToList();
        var nodes = parsed.SelectMany(entry => new[] { entry.Edge.From, entry.Edge.To }).Distinct()
            .Select(id => new Node(id, "1", 0, 0, []));
        var zones = parsed.SelectMany(entry => entry.Zones.Select(zone => (zone, entry.Edge.Id)))
            .GroupBy(pair => pair.zone, pair => pair.Id);
        return new(new Site("test", [.. nodes], [.. parsed.Select(entry => entry.Edge)],
            [.. zones.Select(zone => new Zone(zone.Key, [.. zone]))]));
    }

    /// <summary>Any mix of one-way edges, islands and overlapping zones.</summary>
    public static SiteGraph Random(Random random, int nodes, int zones = 0)
    {
        var edges = Enumerable.Range(0, nodes * 3 / 2).Select(_ => RandomEdge(random, nodes, zones)).DistinctBy(edge => edge.Id);
        return Of(string.Join(' ', edges.Select(edge => edge.Text)));
    }

    public static Delivery Task(
        this SiteGraph site, string id, string pickup, string dropoff, double deadline = 1000, int load = 1, double ready = 0) =>
        new(id, site.NodeIndex[pickup], site.NodeIndex[dropoff], load, ready, 0, deadline);

    public static RobotState Robot(this SiteGraph site, string node, int capacity = 4, double at = 0, params Stop[] stops) =>
        new(node, site.NodeIndex[node], at, capacity, stops);

    public static ZoneBelief Seen(bool blocked, double at, double meanBlocked, double meanFree = 700) =>
        new(new ZoneRates(meanFree, meanBlocked), new Sighting(blocked, at));

    public static string Path(this SiteGraph site, RobotPlan plan) =>
        string.Join(' ', plan.Steps.Select(step => site.Site.Nodes[step.Node].Id));

    public static string Order(this RobotPlan plan) =>
        string.Join(' ', plan.Stops.Select(stop => (stop.IsPickup ? "+" : "-") + stop.Delivery.Id));

    private static (string Id, string Text) RandomEdge(Random random, int nodes, int zones)
    {
        var from = random.Next(nodes);
        var to = (from + 1 + random.Next(nodes - 1)) % nodes;
        var direction = random.Next(4) == 0 ? '>' : '-';
        var seconds = random.Next(1, 30);
        var inZones = Enumerable.Range(0, zones).Where(_ => random.Next(3 * zones) == 0).Select(zone => $"@z{zone}");
        var id = $"n{from}{direction}n{to}";
        return (id, $"{id}:{seconds}{string.Concat(inZones)}");
    }

    private static Edge Parse(string text)
    {
        var parts = text.Split(':');
        var ends = parts[0].Split('-', '>');
        var seconds = parts.Length > 1 ? double.Parse(parts[1], CultureInfo.InvariantCulture) : 1;
        return new(parts[0], ends[0], ends[1], seconds, OneWay: text.Contains('>'));
    }
}
