using System.Numerics;

namespace Dispatch.Fleet.Commands.Sites.Matching;

/// <summary>
/// The nodes of one floor that can be told by their position. Nodes that share a position, such as 0, 0, are not among them.
/// </summary>
internal sealed class FloorPlan
{
    private const double MaxToleranceMetres = 1;

    // On a map of a small scale, the tolerance stays under half of a typical edge.
    private const double MaxShareOfEdge = 0.45;

    private readonly SiteShape site;
    private readonly ILookup<(long X, long Y), int> nodesByCell;

    private FloorPlan(SiteShape site, string name, List<int> allNodes)
    {
        this.site = site;
        Name = name;
        Nodes = [.. allNodes.GroupBy(site.PointOf).Where(stack => stack.Count() == 1).Select(stack => stack.First())];

        var lengths = allNodes.SelectMany(LengthsOfEdgesAt).Where(length => length > 0).Order().ToList();
        ToleranceMetres = MaxToleranceMetres;
        if (lengths.Count > 0)
        {
            ToleranceMetres = Math.Min(MaxToleranceMetres, MaxShareOfEdge * lengths[lengths.Count / 2]);
        }

        nodesByCell = Nodes.ToLookup(node => CellOf(site.PointOf(node)));
    }

    public string Name { get; }

    public IReadOnlyList<int> Nodes { get; }

    /// <summary>Two positions that are this close are the same place.</summary>
    public double ToleranceMetres { get; }

    /// <summary>The site's floors, in the order in which its nodes name them.</summary>
    public static List<FloorPlan> AllOf(SiteShape site)
    {
        var floors = Enumerable.Range(0, site.Nodes.Count).GroupBy(node => site.Nodes[node].Floor);
        return [.. floors.Select(floor => new FloorPlan(site, floor.Key, [.. floor]))];
    }

    /// <summary>The nearest node, if one is within the tolerance.</summary>
    public int? NodeAt(Complex point)
    {
        int? nearest = null;
        var nearestMetres = ToleranceMetres;
        var cell = CellOf(point);
        for (var right = -1; right <= 1; right++)
        {
            for (var up = -1; up <= 1; up++)
            {
                foreach (var node in nodesByCell[(cell.X + right, cell.Y + up)])
                {
                    var metres = (site.PointOf(node) - point).Magnitude;
                    if (metres <= nearestMetres)
                    {
                        nearest = node;
                        nearestMetres = metres;
                    }
                }
            }
        }

        return nearest;
    }

    /// <summary>The lower left and the upper right corner of the box round the nodes.</summary>
    public (Complex Min, Complex Max) Bounds()
    {
        var xs = Nodes.Select(node => site.Nodes[node].X).ToList();
        var ys = Nodes.Select(node => site.Nodes[node].Y).ToList();
        return (new Complex(xs.Min(), ys.Min()), new Complex(xs.Max(), ys.Max()));
    }

    private IEnumerable<double> LengthsOfEdgesAt(int node) =>
        site.EdgesAt(node).Select(edge => (site.PointOf(site.OtherEnd(edge, node)) - site.PointOf(node)).Magnitude);

    private (long X, long Y) CellOf(Complex point) =>
        ((long)Math.Floor(point.Real / ToleranceMetres), (long)Math.Floor(point.Imaginary / ToleranceMetres));
}
