using Dispatch.Planning.Sites;

namespace Dispatch.Benchmarks;

/// <summary>A made-up open floor: a square grid in which every node is a station, and some edges block.</summary>
internal static class OpenGrid
{
    public static Site Of(int side, int zoneCount)
    {
        var random = new Random(1);
        var cells = (from x in Enumerable.Range(0, side) from y in Enumerable.Range(0, side) select (X: x, Y: y)).ToList();
        var nodes = cells.Select(cell => new Node(Id(cell), "1", 5 * cell.X, 5 * cell.Y, [NodeTags.Station]));
        var across = cells.Where(cell => cell.X > 0).Select(cell => Join(cell, (cell.X - 1, cell.Y)));
        var along = cells.Where(cell => cell.Y > 0).Select(cell => Join(cell, (cell.X, cell.Y - 1)));
        List<Edge> edges = [.. across, .. along];
        var doors = edges.OrderBy(_ => random.Next()).Take(zoneCount);
        return new Site("grid", [.. nodes], edges, [.. doors.Select(edge => new Zone($"door-{edge.From}-{edge.To}", [edge.Id], 700, 200))]);

        Edge Join((int, int) from, (int, int) to) => new($"{Id(from)}~{Id(to)}", Id(from), Id(to), 4 + random.Next(3));
    }

    private static string Id((int X, int Y) cell) => $"g{cell.X}-{cell.Y}";
}
