using System.Numerics;

namespace Dispatch.Fleet.Commands.Sites.Matching;

/// <summary>Says where the old site's nodes lie in the new site's coordinates, as far as their positions mean anything.</summary>
/// <param name="alignments">By the old floor's name; empty to take no notice of positions.</param>
internal sealed class Positions(SiteShape oldSite, SiteShape newSite, IReadOnlyDictionary<string, FloorAlignment> alignments)
{
    /// <summary>A node that keeps its id may be moved this far, and still be the same place.</summary>
    public const double MaxNudgeMetres = 10;

    /// <summary>A node that is renamed as well has less to be recognised by.</summary>
    public const double MaxRenamedNudgeMetres = 3;

    private readonly HashSet<int> locatedNodes = [.. alignments.Values.SelectMany(alignment => alignment.Old.Nodes)];

    public IEnumerable<(int Old, int New)> Pairs => alignments.Values.SelectMany(alignment => alignment.Pairs);

    public FloorAlignment? AlignmentOf(string oldFloor) => alignments.GetValueOrDefault(oldFloor);

    /// <returns>Null if the node's position says nothing.</returns>
    public (FloorPlan Floor, Complex Point)? Locate(int oldNode)
    {
        if (!locatedNodes.Contains(oldNode))
        {
            return null;
        }

        var alignment = alignments[oldSite.Nodes[oldNode].Floor];
        return (alignment.New, alignment.Apply(oldSite.PointOf(oldNode)));
    }

    /// <summary>False if the two nodes lie too far apart to be the same place.</summary>
    public bool MayBeTheSame(int oldNode, int newNode)
    {
        if (Locate(oldNode) is not { } place)
        {
            return true;
        }

        var keepsItsId = oldSite.Nodes[oldNode].Id == newSite.Nodes[newNode].Id;
        var maxMetres = keepsItsId ? MaxNudgeMetres : MaxRenamedNudgeMetres;
        return place.Floor.Name == newSite.Nodes[newNode].Floor && (newSite.PointOf(newNode) - place.Point).Magnitude <= maxMetres;
    }
}
