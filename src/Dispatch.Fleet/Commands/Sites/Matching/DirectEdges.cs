namespace Dispatch.Fleet.Commands.Sites.Matching;

/// <summary>Finds an old edge among the new edges that join the same two places.</summary>
internal sealed class DirectEdges(SiteShape oldSite, SiteShape newSite, NodePairs pairs)
{
    /// <returns>Null if no such edge can be the old one.</returns>
    public Counterpart? Find(int edge)
    {
        var (oldFrom, oldTo) = oldSite.EndsOf(edge);
        if (pairs.NewOf(oldFrom) is not { } newFrom || pairs.NewOf(oldTo) is not { } newTo)
        {
            return null;
        }

        var oldJoins = oldSite.EdgesBetween(oldFrom, oldTo);
        var newJoins = newSite.EdgesBetween(newFrom, newTo);
        var direction = oldSite.DirectionOf(edge, oldFrom);
        var candidates = newJoins.FindAll(join => newSite.DirectionOf(join, newFrom) == direction);
        if (candidates.Count > 0)
        {
            return AmongParallels(edge, oldJoins.FindAll(join => oldSite.DirectionOf(join, oldFrom) == direction), candidates);
        }

        // A two-way edge may have become a pair of lanes, or the reverse.
        var oldDirections = oldJoins.ConvertAll(join => oldSite.DirectionOf(join, oldFrom));
        var redirected = newJoins.FindAll(join => !oldDirections.Contains(newSite.DirectionOf(join, newFrom)));
        return redirected.Count == 0 ? null : new Counterpart(redirected);
    }

    /// <param name="parallels">The old edges with the same ends and direction, the edge itself among them.</param>
    /// <param name="candidates">The new edges with those ends and that direction.</param>
    private Counterpart? AmongParallels(int edge, List<int> parallels, List<int> candidates)
    {
        if (parallels.Count == 1 && candidates.Count == 1)
        {
            return new Counterpart(candidates);
        }

        var old = oldSite.Edges[edge];
        var asLong = candidates.FindAll(candidate => newSite.Edges[candidate].TravelSeconds == old.TravelSeconds);
        var isToldByItsTime = parallels.Count(parallel => oldSite.Edges[parallel].TravelSeconds == old.TravelSeconds) == 1;
        if (asLong.Count == 1 && isToldByItsTime)
        {
            return new Counterpart(asLong);
        }

        var oldIds = parallels.Select(parallel => oldSite.Edges[parallel].Id).ToHashSet();
        var newIds = candidates.Select(candidate => newSite.Edges[candidate].Id).ToHashSet();
        var idsAreKept = oldIds.IsSubsetOf(newIds) || newIds.IsSubsetOf(oldIds);
        if (!idsAreKept)
        {
            return new Counterpart(candidates, Certainty.Unclear);
        }

        return newIds.Contains(old.Id) ? new Counterpart([newSite.EdgeIndex[old.Id]]) : null;
    }
}
