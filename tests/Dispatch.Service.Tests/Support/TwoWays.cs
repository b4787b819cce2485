using Dispatch.Planning.Sites;

namespace Dispatch.Service.Tests;

/// <summary>A hall leads to a fork, and from there two corridors lead to the goal. The north one is 2% shorter, and has a door.</summary>
internal static class TwoWays
{
    public const string Door = "door";

    public static Site Site { get; } = Build();

    private static Site Build()
    {
        List<Edge> edges =
        [
            .. Chain(5, [.. Nine("hall"), "fork"]),
            .. Chain(5, ["fork", .. Nine("north"), "goal"]),
            .. Chain(5.1, ["fork", .. Nine("south"), "goal"]),
        ];
        var nodes = edges.SelectMany(edge => new[] { edge.From, edge.To }).Distinct().Select((id, i) => new Node(id, "1", i, 0, []));
        return new Site("two-ways", [.. nodes], edges, [new Zone(Door, ["north5~north6"])]);
    }

    private static IEnumerable<string> Nine(string name) => Enumerable.Range(1, 9).Select(i => $"{name}{i}");

    private static IEnumerable<Edge> Chain(double seconds, string[] nodes) =>
        nodes.Zip(nodes.Skip(1), (from, to) => new Edge($"{from}~{to}", from, to, seconds));
}
