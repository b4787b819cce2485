using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps.Conversion;

/// <summary>Bounds the site that a map is converted to, which can take many times the memory of the map.</summary>
internal static class SizeLimits
{
    public const int MaxNodes = 250_000;
    public const int MaxWays = 500_000;

    private const int MaxIdCharacters = 32_000_000;

    /// <param name="wayCount">A connection that runs both ways counts twice.</param>
    public static void CheckCounts(int nodeCount, int wayCount)
    {
        if (nodeCount > MaxNodes)
        {
            throw new InvalidInputException("map", $"has {nodeCount} nodes; the limit is {MaxNodes}");
        }

        if (wayCount > MaxWays)
        {
            throw new InvalidInputException("map", $"has {wayCount} connections, counting each direction; the limit is {MaxWays}");
        }
    }

    /// <summary>A map names a floor or a node once, and a site spells that name out wherever it refers to it.</summary>
    public static void CheckIdLengths(IReadOnlyList<Node> nodes, IReadOnlyList<Edge> edges)
    {
        var inNodes = nodes.Sum(node => (long)node.Id.Length + node.Floor.Length);
        var inEdges = edges.Sum(edge => (long)edge.Id.Length + edge.From.Length + edge.To.Length);
        if (inNodes + inEdges > MaxIdCharacters)
        {
            throw new InvalidInputException("map", $"gives ids of more than the limit of {MaxIdCharacters} characters; shorten its names");
        }
    }
}
