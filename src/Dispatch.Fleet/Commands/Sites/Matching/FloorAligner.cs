using System.Numerics;

namespace Dispatch.Fleet.Commands.Sites.Matching;

/// <summary>How a floor of the old site lies on a floor of the new one.</summary>
/// <param name="Scale">As a complex number, it turns the floor too.</param>
internal sealed record FloorAlignment(FloorPlan Old, FloorPlan New, Complex Scale, Complex Shift)
{
    /// <summary>The nodes that then lie on each other.</summary>
    public IReadOnlyList<(int Old, int New)> Pairs { get; init; } = [];

    public Complex Apply(Complex point) => (Scale * point) + Shift;
}

/// <summary>Lays each floor of the old site on the new site, which may have shifted, turned, rescaled or renamed it.</summary>
internal sealed class FloorAligner(SiteShape oldSite, SiteShape newSite, List<FloorPlan> newFloors)
{
    // Any of the nodes that kept their ids may have moved, so fits are made from several pairs of them.
    private const int FitsFromIds = 6;

    // Some fit lays any two nodes on any two others, so it takes more to show that a fit is right.
    private const int MinPairsOfAFit = 3;

    /// <summary>By the old floor's name. A floor is left out if its positions say nothing about the new site.</summary>
    public Dictionary<string, FloorAlignment> AlignAll()
    {
        var oldFloors = FloorPlan.AllOf(oldSite);
        var addedFloors = newFloors.ExceptBy(oldFloors.Select(floor => floor.Name), floor => floor.Name).ToList();
        Dictionary<string, FloorAlignment> alignments = [];
        foreach (var floor in oldFloors.Where(floor => floor.Nodes.Count > 0))
        {
            if (Align(floor, addedFloors) is { } alignment)
            {
                alignments[floor.Name] = alignment;
                addedFloors.Remove(alignment.New);
            }
        }

        return alignments;
    }

    /// <summary>With all ids changed, the corners of the floor are all that there is to go by.</summary>
    private static IEnumerable<FloorAlignment> MovesByCorners(FloorPlan oldFloor, FloorPlan newFloor)
    {
        var oldBox = oldFloor.Bounds();
        var newBox = newFloor.Bounds();
        var scale = ScaleBetween(oldBox.Max - oldBox.Min, newBox.Max - newBox.Min);
        yield return new FloorAlignment(oldFloor, newFloor, Scale: 1, newBox.Min - oldBox.Min);
        yield return new FloorAlignment(oldFloor, newFloor, Scale: 1, newBox.Max - oldBox.Max);
        yield return new FloorAlignment(oldFloor, newFloor, scale, newBox.Min - (scale * oldBox.Min));
    }

    private static Complex ScaleBetween(Complex oldSpan, Complex newSpan) => oldSpan == 0 || newSpan == 0 ? 1 : newSpan / oldSpan;

    /// <summary>Floors often look alike, so a floor is the one with its ids, or else with its name, or else with a new name.</summary>
    private FloorAlignment? Align(FloorPlan floor, List<FloorPlan> addedFloors)
    {
        var idsByFloor = KeptIds(floor).CountBy(pair => newSite.Nodes[pair.New].Floor).ToList();
        if (idsByFloor.Count > 0)
        {
            var name = idsByFloor.MaxBy(count => count.Value).Key;
            var fit = BestFit(floor, newFloors.First(other => other.Name == name));
            if (fit is not null && (name == floor.Name || KeepsMostIds(fit)))
            {
                return fit;
            }
        }

        var namesake = newFloors.Find(other => other.Name == floor.Name);
        List<FloorPlan> candidates = namesake is null ? addedFloors : [namesake];
        return candidates.Select(candidate => BestFit(floor, candidate)).OfType<FloorAlignment>().MaxBy(fit => fit.Pairs.Count);
    }

    private bool KeepsMostIds(FloorAlignment fit) =>
        2 * fit.Pairs.Count(pair => oldSite.Nodes[pair.Old].Id == newSite.Nodes[pair.New].Id) > fit.Pairs.Count;

    private IEnumerable<(int Old, int New)> KeptIds(FloorPlan floor)
    {
        foreach (var node in floor.Nodes)
        {
            if (newSite.FindNode(oldSite.Nodes[node].Id) is { } namesake)
            {
                yield return (node, namesake);
            }
        }
    }

    /// <summary>The floor is taken to lie where it did, unless moving it lays more nodes on each other.</summary>
    /// <returns>Null if no fit accounts for most of the nodes.</returns>
    private FloorAlignment? BestFit(FloorPlan oldFloor, FloorPlan newFloor)
    {
        var maxPairs = Math.Min(oldFloor.Nodes.Count, newFloor.Nodes.Count);
        if (maxPairs == 0)
        {
            return null;
        }

        var best = WithPairs(new FloorAlignment(oldFloor, newFloor, Scale: 1, Shift: 0));
        if (best.Pairs.Count < maxPairs)
        {
            // Ids that have merely been shuffled may turn a symmetric floor round, so a fit has to bear its ids out.
            best = BestOf(MovesByIds(oldFloor, newFloor).Select(WithPairs).Where(KeepsMostIds));
        }

        var isBorneOutByIds = CoversMostNodes(best) && KeepsMostIds(best);
        if (best.Pairs.Count < maxPairs && !isBorneOutByIds)
        {
            best = BestOf(MovesByCorners(oldFloor, newFloor).Select(WithPairs));
        }

        return CoversMostNodes(best) ? best : null;

        bool CoversMostNodes(FloorAlignment fit) => 2 * fit.Pairs.Count > maxPairs;

        FloorAlignment BestOf(IEnumerable<FloorAlignment> fits) =>
            fits.Where(fit => fit.Pairs.Count >= Math.Min(MinPairsOfAFit, maxPairs)).Prepend(best).MaxBy(fit => fit.Pairs.Count)!;
    }

    private IEnumerable<FloorAlignment> MovesByIds(FloorPlan oldFloor, FloorPlan newFloor)
    {
        var kept = KeptIds(oldFloor).Where(pair => newSite.Nodes[pair.New].Floor == newFloor.Name).ToList();
        var stride = Math.Max(1, kept.Count / FitsFromIds);
        for (var index = 0; index < kept.Count; index += stride)
        {
            var first = kept[index];
            var second = kept[(index + (kept.Count / 2)) % kept.Count];
            var from = oldSite.PointOf(first.Old);
            var to = newSite.PointOf(first.New);
            var scale = ScaleBetween(oldSite.PointOf(second.Old) - from, newSite.PointOf(second.New) - to);
            yield return new FloorAlignment(oldFloor, newFloor, scale, to - (scale * from));
        }
    }

    /// <summary>Of the old nodes that come to lie on one new node, the nearest is paired with it.</summary>
    private FloorAlignment WithPairs(FloorAlignment fit)
    {
        List<(int Old, int New, double Metres)> hits = [];
        foreach (var node in fit.Old.Nodes)
        {
            var point = fit.Apply(oldSite.PointOf(node));
            if (fit.New.NodeAt(point) is { } hit)
            {
                hits.Add((node, hit, (newSite.PointOf(hit) - point).Magnitude));
            }
        }

        var nearest = hits.OrderBy(hit => hit.Metres).DistinctBy(hit => hit.New);
        return fit with { Pairs = [.. nearest.Select(hit => (hit.Old, hit.New))] };
    }
}
