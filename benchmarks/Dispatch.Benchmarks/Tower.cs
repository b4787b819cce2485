using Dispatch.Planning.Sites;

namespace Dispatch.Benchmarks;

/// <summary>
/// A made-up hospital of any size: floors of 500 nodes in a grid, four lifts, a ward on every tenth node, and corridors that
/// block.
/// </summary>
internal static class Tower
{
    private const int Columns = 25;
    private const int Rows = 20;

    private static readonly (int X, int Y)[] Lifts = [(3, 3), (21, 3), (3, 16), (21, 16)];

    public static Site Of(int nodeCount, int zoneCount)
    {
        var random = new Random(1);
        var cells = (from floor in Enumerable.Range(0, nodeCount / (Columns * Rows))
                     from x in Enumerable.Range(0, Columns)
                     from y in Enumerable.Range(0, Rows)
                     select (Floor: floor, X: x, Y: y)).ToList();
        var nodes = cells.Select(
            (cell, index) => new Node(Id(cell), $"{cell.Floor + 1}", 5 * cell.X, 5 * cell.Y, index % 10 == 0 ? [NodeTags.Station] : []));
        var corridors = cells.Where(cell => cell.X > 0).Select(cell => Join(cell, cell with { X = cell.X - 1 }, 4 + random.Next(3)))
            .Concat(cells.Where(cell => cell.Y > 0 && cell.X % 3 == 0)
                .Select(cell => Join(cell, cell with { Y = cell.Y - 1 }, 4 + random.Next(3))))
            .ToList();
        var rides = cells.Where(cell => cell.Floor > 0 && Lifts.Contains((cell.X, cell.Y)))
            .ToLookup(cell => $"lift-{cell.X}-{cell.Y}", cell => Join(cell, cell with { Floor = cell.Floor - 1 }, 12));
        var zones = rides.Select(lift => new Zone(lift.Key, [.. lift.Select(ride => ride.Id)], 700, 200))
            .Concat(corridors.OrderBy(_ => random.Next()).Take(zoneCount - rides.Count)
                .Select(edge => new Zone($"door-{edge.From}-{edge.To}", [edge.Id], 700, 200)));
        return new Site("tower", [.. nodes], [.. corridors, .. rides.SelectMany(lift => lift)], [.. zones]);
    }

    public static string[] StationsOf(Site tower) => [.. tower.Nodes.Where(node => node.Tags.Count > 0).Select(node => node.Id)];

    private static string Id((int Floor, int X, int Y) cell) => $"f{cell.Floor + 1}-{cell.X}-{cell.Y}";

    private static Edge Join((int, int, int) from, (int, int, int) to, double seconds) =>
        new($"{Id(from)}~{Id(to)}", Id(from), Id(to), seconds);
}
