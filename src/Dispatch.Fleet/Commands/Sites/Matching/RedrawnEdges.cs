using System.Numerics;

namespace Dispatch.Fleet.Commands.Sites.Matching;

/// <summary>
/// Finds an old edge whose ends the new site does not join directly: it has been split, merged with the next, or removed.
/// </summary>
/// <param name="added">The new edges that are no old edge's direct counterpart.</param>
internal sealed class RedrawnEdges(SiteShape oldSite, SiteShape newSite, NodePairs pairs, HashSet<int> added)
{
    // An added edge that runs this near to an old one may be the same corridor.
    private const double NearbyMetres = 3;

    // Two edges that only meet or cross share less of the shorter one's length than this.
    private const double MinSharedShare = 0.25;

    // The parts of a split edge take as long as the whole, within this share.
    private const double MaxTimeDifferenceShare = 0.25;

    public Counterpart Find(int edge)
    {
        var stretch = StretchThrough(edge);
        var path = AddedPathAlong(stretch);
        var line = LineOf(edge);
        var onLine = AddedAlong(line, line?.Floor.ToleranceMetres ?? 0);
        var isSplitOrMerged = path.Count > 0 && (path.Count == 1 || stretch.Edges.Count == 1) && TakeAsLong(stretch.Edges, path);
        if (isSplitOrMerged)
        {
            return new Counterpart([.. path.Union(onLine)]);
        }

        if (onLine.Count > 0)
        {
            return new Counterpart(onLine);
        }

        var suspects = line is null ? [.. path, .. AddedAtLooseEnds(edge, stretch)] : AddedAlong(line, NearbyMetres);
        suspects.AddRange(AddedWithSameNames(edge));
        return suspects.Count == 0 ? Counterpart.Removed : new Counterpart([.. suspects.Distinct()], Certainty.Unclear);
    }

    /// <summary>The added edges that run along a straight line on a floor of the new site.</summary>
    public List<int> AddedAlong(FloorPlan floor, Complex from, Complex to) =>
        from == to ? [] : AddedAlong(new Line(floor, from, to), floor.ToleranceMetres);

    /// <summary>Whether two straight lines run together for a fair part of the shorter one.</summary>
    private static bool RunTogether(Line line, Complex from, Complex to, double maxMetresApart)
    {
        // In these coordinates the old line runs along the real axis, from 0 to its length.
        var metres = (line.To - line.From).Magnitude;
        var heading = (line.To - line.From) / metres;
        var start = (from - line.From) / heading;
        var span = (to - from) / heading;
        var first = Math.Clamp(start.Real, 0, metres);
        var last = Math.Clamp(start.Real + span.Real, 0, metres);
        if (Math.Abs(last - first) <= MinSharedShare * Math.Min(metres, span.Magnitude))
        {
            return false;
        }

        return MetresApartAt(first) <= maxMetresApart && MetresApartAt(last) <= maxMetresApart;

        double MetresApartAt(double along) => Math.Abs(start.Imaginary + (span.Imaginary * (along - start.Real) / span.Real));
    }

    /// <returns>Null if the edge changes floors, or the positions of its ends say nothing.</returns>
    private Line? LineOf(int edge)
    {
        var ends = oldSite.EndsOf(edge);
        if (pairs.Positions.Locate(ends.From) is not { } from || pairs.Positions.Locate(ends.To) is not { } to)
        {
            return null;
        }

        return from.Floor == to.Floor && from.Point != to.Point ? new Line(from.Floor, from.Point, to.Point) : null;
    }

    private List<int> AddedAlong(Line? line, double maxMetresApart)
    {
        if (line is null)
        {
            return [];
        }

        return [.. added.Where(edge =>
        {
            var (from, to) = newSite.EndsOf(edge);
            var isOnTheFloor = newSite.Nodes[from].Floor == line.Floor.Name && newSite.Nodes[to].Floor == line.Floor.Name;
            return isOnTheFloor && RunTogether(line, newSite.PointOf(from), newSite.PointOf(to), maxMetresApart);
        })];
    }

    /// <summary>The edge, extended both ways through the nodes that the new site has dropped, as far as the way does not branch.</summary>
    private Stretch StretchThrough(int edge)
    {
        HashSet<int> edges = [edge];
        var (from, to) = oldSite.EndsOf(edge);
        return new Stretch(EndBeyond(from, to), EndBeyond(to, from), edges);

        int EndBeyond(int node, int previous)
        {
            while (pairs.NewOf(node) is null)
            {
                var onward = oldSite.EdgesAt(node).Where(next => oldSite.OtherEnd(next, node) != previous).ToList();
                var branches = onward.DistinctBy(next => oldSite.OtherEnd(next, node)).Count() != 1;
                if (branches || !edges.Add(onward[0]))
                {
                    break;
                }

                previous = node;
                node = oldSite.OtherEnd(onward[0], node);
            }

            return node;
        }
    }

    /// <summary>The fewest added edges that join the ends of a stretch; none if they do not.</summary>
    private List<int> AddedPathAlong(Stretch stretch)
    {
        if (pairs.NewOf(stretch.From) is not { } start || pairs.NewOf(stretch.To) is not { } goal)
        {
            return [];
        }

        Dictionary<int, int> edgeToStart = [];
        Queue<int> frontier = new([start]);
        while (!edgeToStart.ContainsKey(goal) && frontier.TryDequeue(out var node))
        {
            foreach (var edge in newSite.EdgesAt(node).Where(added.Contains))
            {
                var next = newSite.OtherEnd(edge, node);
                if (next != start && edgeToStart.TryAdd(next, edge))
                {
                    frontier.Enqueue(next);
                }
            }
        }

        List<int> path = [];
        for (var node = goal; edgeToStart.TryGetValue(node, out var edge); node = newSite.OtherEnd(edge, node))
        {
            path.Add(edge);
        }

        return path;
    }

    private bool TakeAsLong(IEnumerable<int> oldEdges, List<int> newEdges)
    {
        var oldSeconds = oldEdges.Sum(edge => oldSite.Edges[edge].TravelSeconds);
        var newSeconds = newEdges.Sum(edge => newSite.Edges[edge].TravelSeconds);
        return Math.Abs(newSeconds - oldSeconds) <= MaxTimeDifferenceShare * oldSeconds;
    }

    /// <summary>With no position to go by, an edge that has lost an end may be any that was added where its stretch begins.</summary>
    private IEnumerable<int> AddedAtLooseEnds(int edge, Stretch stretch)
    {
        var (from, to) = oldSite.EndsOf(edge);
        if (pairs.NewOf(from) is not null && pairs.NewOf(to) is not null)
        {
            return [];
        }

        int?[] ends = [pairs.NewOf(stretch.From), pairs.NewOf(stretch.To)];
        if (ends is [null, null])
        {
            return added;
        }

        return ends.OfType<int>().SelectMany(newSite.EdgesAt).Where(added.Contains);
    }

    /// <summary>The added edges that the map's author still calls by the old edge's names, wherever they now lie.</summary>
    private IEnumerable<int> AddedWithSameNames(int edge)
    {
        var old = oldSite.Edges[edge];
        return added.Where(index =>
        {
            var other = newSite.Edges[index];
            var keepsFrom = other.From == old.From || other.To == old.From;
            var keepsTo = other.From == old.To || other.To == old.To;
            return (keepsFrom && keepsTo) || (other.Id == old.Id && (keepsFrom || keepsTo));
        });
    }

    /// <summary>Edges of the old site that follow one another, and the nodes at the two ends.</summary>
    private sealed record Stretch(int From, int To, HashSet<int> Edges);

    /// <summary>Where an old edge lies in the new site.</summary>
    private sealed record Line(FloorPlan Floor, Complex From, Complex To);
}
