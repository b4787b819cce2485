using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps.Conversion;

/// <summary>Collects the nodes of an imported map where a robot would be in the way if it stayed, and tags them.</summary>
internal sealed class NoWaitingTags
{
    private readonly HashSet<string> marked = [];
    private readonly List<Approach> approaches = [];

    public void Mark(Node node) => marked.Add(node.Id);

    /// <summary>Records a connection, by which the nodes in doorways are found.</summary>
    /// <param name="door">The door that the connection passes; null or empty if it passes none.</param>
    public void AddWay(Node from, Node to, string? door)
    {
        approaches.Add(new Approach(from, to, door));
        approaches.Add(new Approach(to, from, door));
    }

    /// <summary>Robots have to stay at stations, parking spots and chargers, so a node that has a tag already is left as it is.</summary>
    public List<Node> ApplyTo(List<Node> nodes)
    {
        var approachesOfNode = approaches.ToLookup(approach => approach.Node.Id);
        return nodes.ConvertAll(node =>
        {
            var isInTheWay = marked.Contains(node.Id) || IsInADoorway([.. approachesOfNode[node.Id]]);
            return isInTheWay && node.Tags.Count == 0 ? node with { Tags = [NodeTags.NoWaiting] } : node;
        });
    }

    /// <summary>Whether all ways from a node pass the same door, and lead to both sides of it.</summary>
    private static bool IsInADoorway(List<Approach> ways)
    {
        if (ways is not [var first, ..] || string.IsNullOrEmpty(first.Door))
        {
            return false;
        }

        return ways.TrueForAll(way => way.Door == first.Door) && ways.Exists(first.IsOppositeTo);
    }

    /// <summary>A connection as it is seen from one of its ends.</summary>
    private sealed record Approach(Node Node, Node Neighbour, string? Door)
    {
        public bool IsOppositeTo(Approach other)
        {
            var alongX = (Neighbour.X - Node.X) * (other.Neighbour.X - Node.X);
            var alongY = (Neighbour.Y - Node.Y) * (other.Neighbour.Y - Node.Y);
            return alongX + alongY < 0;
        }
    }
}
