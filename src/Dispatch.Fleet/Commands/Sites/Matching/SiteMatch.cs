using System.Numerics;
using Dispatch.Fleet.Rows;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Commands.Sites.Matching;

/// <summary>Where a place of the old site is in the new one.</summary>
/// <param name="Edges">The place in the new site's terms, with the edges that the new site lacks.</param>
/// <param name="Doubts">The old edges that could not be found with certainty.</param>
internal sealed record FollowedPlace(IReadOnlyList<PlacedEdge> Edges, IReadOnlyList<Doubt> Doubts)
{
    /// <summary>The ids of the place's edges in the new site.</summary>
    public HashSet<string> EdgeIds { get; } = [.. Edges.Select(edge => edge.Id).OfType<string>()];
}

/// <summary>An old edge, and the ids of the new edges that it may have become.</summary>
internal sealed record Doubt(string OldEdge, IReadOnlyList<string> Candidates);

/// <summary>
/// Recognises the places of one site in the site that replaces it. It caches what it finds, so it serves one thread at a time.
/// </summary>
internal sealed class SiteMatch
{
    private readonly SiteShape oldSite;
    private readonly SiteShape newSite;
    private readonly List<FloorPlan> newFloors;
    private readonly HashSet<string> oldFloorNames;
    private readonly NodeMatch nodes;
    private readonly Counterpart?[] counterparts;
    private readonly RedrawnEdges redrawn;

    public SiteMatch(Site old, Site replacement)
    {
        oldSite = new SiteShape(old);
        newSite = new SiteShape(replacement);
        newFloors = FloorPlan.AllOf(newSite);
        oldFloorNames = [.. old.Nodes.Select(node => node.Floor)];
        nodes = new NodeMatch(oldSite, newSite, newFloors);

        var direct = new DirectEdges(oldSite, newSite, nodes.Pairs);
        counterparts = [.. Enumerable.Range(0, old.Edges.Count).Select(direct.Find)];
        var keptEdges = counterparts.SelectMany(counterpart => counterpart?.Edges ?? []);
        redrawn = new RedrawnEdges(oldSite, newSite, nodes.Pairs, [.. Enumerable.Range(0, replacement.Edges.Count).Except(keptEdges)]);
    }

    public Site Old => oldSite.Site;

    public Site New => newSite.Site;

    public bool OldSiteHasEdge(string id) => oldSite.EdgeIndex.ContainsKey(id);

    /// <inheritdoc cref="NodeMatch.MeansAnotherPlace"/>
    public bool NodeMeansAnotherPlace(string id) => nodes.MeansAnotherPlace(id);

    /// <summary>Whether an edge's id, which both sites have, is clearly another stretch's in the new one.</summary>
    public bool EdgeMeansAnotherPlace(string id)
    {
        var counterpart = CounterpartOf(oldSite.EdgeIndex[id]);
        return counterpart.Certainty == Certainty.Certain && !counterpart.Edges.Contains(newSite.EdgeIndex[id]);
    }

    /// <param name="edgeIds">Edges of the old site.</param>
    public FollowedPlace Follow(IEnumerable<string> edgeIds) => Follow(edgeIds.Select(id => PlaceOf(oldSite, oldSite.EdgeIndex[id])));

    /// <param name="place">In the old site's terms.</param>
    public FollowedPlace Follow(IEnumerable<PlacedEdge> place)
    {
        List<PlacedEdge> edges = [];
        List<Doubt> doubts = [];
        foreach (var edge in place)
        {
            var counterpart = CounterpartOf(edge);
            if (counterpart.Certainty != Certainty.Certain)
            {
                doubts.Add(new Doubt(edge.Id!, [.. counterpart.Edges.Select(index => newSite.Edges[index].Id)]));
            }

            if (counterpart.Edges.Count == 0 || counterpart.Certainty == Certainty.Unclear)
            {
                edges.Add(new PlacedEdge(Id: null, InNewCoordinates(edge.From), InNewCoordinates(edge.To), edge.OneWay));
            }
            else
            {
                edges.AddRange(counterpart.Edges.Select(index => PlaceOf(newSite, index)));
            }
        }

        return new FollowedPlace([.. edges.Distinct()], doubts);
    }

    private static PlacedEdge PlaceOf(SiteShape site, int edge)
    {
        var (from, to) = site.EndsOf(edge);
        return new PlacedEdge(site.Edges[edge].Id, PlaceOf(site.Nodes[from]), PlaceOf(site.Nodes[to]), site.Edges[edge].OneWay);
    }

    private static PlacedNode PlaceOf(Node node) => new(node.Id, node.Floor, node.X, node.Y);

    private Counterpart CounterpartOf(PlacedEdge edge)
    {
        if (edge.Id is not null && oldSite.EdgeIndex.TryGetValue(edge.Id, out var index))
        {
            return CounterpartOf(index);
        }

        // The edge was dropped from an earlier site. It may have come back as it was, or in other parts.
        var joins = JoinsBetweenEndsOf(edge);
        if (joins.Count == 0 && edge.From.Floor == edge.To.Floor && NewFloorOf(edge.From) is { } floor)
        {
            joins = redrawn.AddedAlong(floor, NewPointOf(edge.From), NewPointOf(edge.To));
        }

        return new Counterpart(joins);
    }

    private List<int> JoinsBetweenEndsOf(PlacedEdge edge)
    {
        if (FindNode(edge.From) is not { } from || FindNode(edge.To) is not { } to)
        {
            return [];
        }

        return newSite.EdgesBetween(from, to).FindAll(join => !edge.OneWay || newSite.DirectionOf(join, from) != Direction.Toward);
    }

    private Counterpart CounterpartOf(int edge)
    {
        counterparts[edge] ??= redrawn.Find(edge);
        var counterpart = counterparts[edge]!;
        var (from, to) = oldSite.EndsOf(edge);
        var isDisputed = nodes.IsDisputed(from) || nodes.IsDisputed(to);
        return isDisputed && counterpart.Certainty == Certainty.Certain ? counterpart with { Certainty = Certainty.Likely } : counterpart;
    }

    private PlacedNode InNewCoordinates(PlacedNode node)
    {
        if (nodes.Pairs.Positions.AlignmentOf(node.Floor) is not { } alignment)
        {
            return node;
        }

        var point = alignment.Apply(new Complex(node.X, node.Y));
        return new PlacedNode(node.Id, alignment.New.Name, point.Real, point.Imaginary);
    }

    private Complex NewPointOf(PlacedNode node)
    {
        var moved = InNewCoordinates(node);
        return new Complex(moved.X, moved.Y);
    }

    /// <returns>Null if positions on the node's floor say nothing.</returns>
    private FloorPlan? NewFloorOf(PlacedNode node)
    {
        if (oldFloorNames.Contains(node.Floor))
        {
            return nodes.Pairs.Positions.AlignmentOf(node.Floor)?.New;
        }

        // The whole floor had been dropped, so it is taken to lie where it did.
        return newFloors.Find(floor => floor.Name == node.Floor);
    }

    /// <summary>Finds a node that the old site need not have: by its position if that says something, or else by its id.</summary>
    private int? FindNode(PlacedNode node)
    {
        var namesake = newSite.FindNode(node.Id);
        if (NewFloorOf(node) is not { } floor)
        {
            return namesake;
        }

        var point = NewPointOf(node);
        if (floor.NodeAt(point) is { } found)
        {
            return found;
        }

        // Ids may have shifted since, so the same id counts only nearby.
        var isNearby = namesake is { } index && (newSite.PointOf(index) - point).Magnitude <= Positions.MaxRenamedNudgeMetres;
        return isNearby ? namesake : null;
    }
}
