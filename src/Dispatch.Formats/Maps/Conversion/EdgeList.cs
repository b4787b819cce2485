using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps.Conversion;

/// <summary>A directed connection that a map offers between two nodes, which are given by their ids.</summary>
/// <param name="Doors">Any text that is equal for two ways exactly when they pass the same doors.</param>
internal readonly record struct Way(string From, string To, string? Doors, double Seconds)
{
    public Way Opposite => this with { From = To, To = From };
}

/// <summary>Collects the edges of a site. Maps list each direction on its own, and opposite ways become one two-way edge.</summary>
internal sealed class EdgeList
{
    /// <summary>Two nodes may lie on one spot, but a site allows no edge that takes no time.</summary>
    public const double MinSeconds = 0.1;

    private const int SecondsDecimals = 3;

    private readonly List<Edge> edges = [];
    private readonly Dictionary<Way, int> edgeIndexOf = [];
    private readonly IdPool ids = new();

    public IReadOnlyList<Edge> Edges => edges;

    /// <summary>Makes a computed time fit to be the travel time of an edge.</summary>
    public static double RoundSeconds(double seconds) => Math.Max(Math.Round(seconds, SecondsDecimals), MinSeconds);

    /// <summary>Whether the way ends where it starts, or repeats a way that was added before.</summary>
    public bool IsRedundant(Way way) => way.From == way.To || edgeIndexOf.ContainsKey(way);

    /// <summary>Makes the edge of the opposite way two-way, if there is such an edge.</summary>
    public bool TryJoinOpposite(Way way)
    {
        if (!edgeIndexOf.TryGetValue(way.Opposite, out var index))
        {
            return false;
        }

        edgeIndexOf[way] = index;
        edges[index] = edges[index] with { OneWay = false };
        return true;
    }

    /// <returns>The id of the new edge.</returns>
    public string AddOneWay(string idStem, Way way)
    {
        var id = ids.MakeId(idStem);
        edgeIndexOf[way] = edges.Count;
        edges.Add(new Edge(id, way.From, way.To, way.Seconds, OneWay: true));
        return id;
    }

    /// <returns>The id of the new edge.</returns>
    public string AddTwoWay(string idStem, string from, string to, double seconds)
    {
        var id = ids.MakeId(idStem);
        edges.Add(new Edge(id, from, to, seconds));
        return id;
    }
}
