using System.Numerics;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Tests;

/// <summary>One drawing of a random building. It knows which corridor each of its edges is part of, whatever it calls them.</summary>
internal sealed class DrawnSite
{
    private const int Columns = 5;
    private const int NodesPerFloor = 20;
    private const int MetresApart = 10;

    private readonly List<Node> nodes;
    private readonly List<(int From, int To, double Seconds, int Corridor)> ways = [];

    /// <param name="building">The seed of the building, which is the same for all of its drawings.</param>
    /// <param name="drawing">Chooses the ids, the order, the origin, the corridors that are split, and one that is left out.</param>
    public DrawnSite(int building, Random drawing, bool hasPositions)
    {
        var corridors = CorridorsOf(new Random(building));
        var origin = drawing.Next(2) == 0 ? Complex.Zero : new Complex(drawing.Next(-90, 90), drawing.Next(-90, 90));
        nodes = [.. Enumerable.Range(0, 2 * NodesPerFloor).Select(node => NodeAt(node, origin))];

        // Each zone keeps its second corridor, so that there is something to recognise it by.
        var leftOut = 2 * drawing.Next((corridors.Count - 1) / 2);
        foreach (var (corridor, way) in corridors.Index().Where(corridor => corridor.Index != leftOut))
        {
            Draw(corridor, way.From, way.To, way.Seconds, isSplit: drawing.Next(25) == 0);
        }

        var nodeIds = Shuffled("n", nodes.Count, drawing);
        var edgeIds = Shuffled("e", ways.Count, drawing);
        CorridorOfEdge = ways.Index().ToDictionary(way => edgeIds[way.Index], way => way.Item.Corridor);

        // The first corridors make up the zones, two to each.
        var zoneIds = Shuffled("z", ZoneCount, drawing);
        NumberOfZone = zoneIds.Index().ToDictionary(zone => zone.Item, zone => zone.Index);
        var named = nodes.Select((node, index) => node with { Id = nodeIds[index] });
        Site = new Site(
            "drawn",
            [.. named.Select(node => hasPositions ? node : node with { X = 0, Y = 0 }).OrderBy(node => node.Id, StringComparer.Ordinal)],
            [.. ways.Select((way, index) => new Edge(edgeIds[index], nodeIds[way.From], nodeIds[way.To], way.Seconds))],
            [.. zoneIds.Select((id, zone) => new Zone(id, [.. EdgesOf(corridor => corridor / 2 == zone)]))]);
    }

    public static int ZoneCount => 6;

    public Site Site { get; }

    public Dictionary<string, int> CorridorOfEdge { get; }

    public Dictionary<string, int> NumberOfZone { get; }

    public IEnumerable<string> EdgesOf(Func<int, bool> isWanted) =>
        CorridorOfEdge.Where(edge => isWanted(edge.Value)).Select(edge => edge.Key).Order(StringComparer.Ordinal);

    private static List<(int From, int To, double Seconds)> CorridorsOf(Random random)
    {
        var all = Enumerable.Range(0, 2 * NodesPerFloor).ToList();
        var across = all.Where(node => node % Columns < Columns - 1).Select(node => (From: node, To: node + 1));
        var up = all.Where(node => node % NodesPerFloor < NodesPerFloor - Columns).Select(node => (From: node, To: node + Columns));
        var grid = across.Concat(up).OrderBy(_ => random.Next()).Append((From: 0, To: NodesPerFloor));
        return [.. grid.Select(way => (way.From, way.To, (double)random.Next(8, 60)))];
    }

    private static Node NodeAt(int node, Complex origin)
    {
        var point = origin + (MetresApart * new Complex(node % Columns, node % NodesPerFloor / Columns));
        return new Node("", $"{node / NodesPerFloor}", point.Real, point.Imaginary, []);
    }

    private static string[] Shuffled(string prefix, int count, Random random) =>
        [.. Enumerable.Range(0, count).Select(number => $"{prefix}{number}").OrderBy(_ => random.Next())];

    private void Draw(int corridor, int from, int to, double seconds, bool isSplit)
    {
        if (!isSplit || nodes[from].Floor != nodes[to].Floor)
        {
            ways.Add((from, to, seconds, corridor));
            return;
        }

        nodes.Add(nodes[from] with { X = (nodes[from].X + nodes[to].X) / 2, Y = (nodes[from].Y + nodes[to].Y) / 2 });
        ways.Add((from, nodes.Count - 1, seconds / 2, corridor));
        ways.Add((nodes.Count - 1, to, seconds / 2, corridor));
    }
}
