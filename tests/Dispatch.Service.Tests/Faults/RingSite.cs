using Dispatch.Planning.Sites;
using Dispatch.Simulation.World;

namespace Dispatch.Service.Tests.Faults;

/// <summary>The site of every run: a ring with a one-way short cut, and a ward at the end of a corridor that can block.</summary>
internal static class RingSite
{
    /// <summary>The site as the service is told of it.</summary>
    public static Site Published { get; } = new(
        "ring",
        Nodes: [.. "abcdew".Select((id, index) => new Node($"{id}", Floor: "1", X: index, Y: 0, Tags: []))],
        Edges:
        [
            Link("a", "b"),
            Link("b", "c"),
            Link("c", "d"),
            Link("d", "e"),
            Link("e", "a"),
            Link("d", "w"),
            Link("a", "c") with { OneWay = true },
        ],
        Zones: [new Zone("door", ["d~w"], MeanFreeSeconds: 200, MeanBlockedSeconds: 30), new Zone("lift", ["a~c"])]);

    /// <summary>The site as it is in the world, where an edge outside the published zones can block too.</summary>
    public static SiteGraph Real { get; } = BlockableSite.WithEveryEdgeInAZone(Published);

    /// <summary>The zones of <see cref="Real"/> that block. The service is not told of the last.</summary>
    public static IReadOnlyList<int> ZonesThatBlock { get; } = [Real.ZoneIndex["door"], Real.ZoneIndex["lift"], Real.ZoneIndex["e~a"]];

    /// <summary>The sites that staff may put. Each offers only ways that the world has.</summary>
    public static IReadOnlyList<Site> Versions { get; } =
    [
        Published,
        Without("no short cut", node: null, "a~c"),
        Without("broken ring", node: null, "c~d"),
        Without("no b", node: "b", "a~b", "b~c"),
        Without("no ward", node: "w", "d~w"),
        Published with { Name = "reordered", Nodes = [.. Published.Nodes.Reverse()], Edges = [.. Published.Edges.Reverse()] },
        Published with { Name = "rezoned", Zones = [new Zone("door", ["c~d", "d~e"]), new Zone("hall", ["a~b", "c~d"])] },
        Published with { Name = "one-way", Edges = [.. Published.Edges.Select(edge => edge with { OneWay = edge.To != "w" })] },
    ];

    private static Site Without(string name, string node, params string[] edges) => new(
        name,
        [.. Published.Nodes.Where(other => other.Id != node)],
        [.. Published.Edges.Where(edge => !edges.Contains(edge.Id))],
        [.. Published.Zones.Where(zone => !zone.Edges.Intersect(edges).Any())]);

    private static Edge Link(string from, string to) => new($"{from}~{to}", from, to, Timeline.Tick.TotalSeconds);
}
