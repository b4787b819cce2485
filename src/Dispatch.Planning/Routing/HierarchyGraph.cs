using System.Runtime.InteropServices;
using Dispatch.Planning.Graphs;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Routing;

/// <summary>
/// Finds quickest paths, with the waits at zones included, on a large site. It needs no search for each destination, so it is quick however
/// open the site is, and however many of its nodes are stops.
/// </summary>
/// <remarks>
/// In a <see cref="Hierarchy"/>, every quickest path is a chain of <see cref="Shortcuts"/> up to a common ancestor of its ends, called its
/// summit, and a chain down from there. So its time is the least sum of two rows of <see cref="AncestorTimes"/>.
/// </remarks>
internal sealed class HierarchyGraph : OnlineGraph
{
    // A smaller site's paths are found sooner by an OverlayGraph.
    private const int MinNodes = 300;

    private const int MaxKnownPaths = 20_000;

    private readonly Hierarchy hierarchy;
    private readonly Shortcuts shortcuts;
    private readonly AncestorTimes timesUp;
    private readonly AncestorTimes timesDown;
    private readonly double[] stepSeconds;
    private readonly double[] stepWaitSeconds;
    private readonly List<int> steps = [];

    // While the waits stay the same, one plan after another asks for much the same paths.
    private readonly Dictionary<(int From, int To), int[]> knownPaths = [];
    private int shortcutsVersion;

    private HierarchyGraph(SiteGraph site, ZoneCrossing[] crossings, Link[] links, Hierarchy hierarchy)
        : base(site, crossings)
    {
        this.hierarchy = hierarchy;
        shortcuts = new Shortcuts(hierarchy, links);
        timesUp = new AncestorTimes(hierarchy, shortcuts.Up);
        timesDown = new AncestorTimes(hierarchy, shortcuts.Down);
        stepSeconds = [.. site.TravelSeconds.Select(seconds => Math.Max(seconds, MinStepSeconds)), .. CrossingSeconds];
        stepWaitSeconds = new double[stepSeconds.Length];
    }

    public static bool Suits(SiteGraph site) => site.NodeCount >= MinNodes;

    /// <returns>Null if the site is too tangled.</returns>
    public static HierarchyGraph? TryCreate(SiteGraph site, ZoneCrossing[] crossings)
    {
        var links = StepLinks(site, crossings);
        return Hierarchy.TryBuild(site.NodeCount, links) is { } hierarchy ? new HierarchyGraph(site, crossings, links, hierarchy) : null;
    }

    public override double Seconds(int from, int to, double departureSeconds) => QuickestPath(from, to).Seconds;

    public override Leg LegBetween(int from, int to)
    {
        var (seconds, summitDepth) = QuickestPath(from, to);
        if (double.IsInfinity(seconds))
        {
            return Leg.Impassable;
        }

        var waitSeconds = timesUp.Of(from).WaitSeconds[summitDepth] + timesDown.Of(to).WaitSeconds[summitDepth];
        return LegOf(seconds, waitSeconds);
    }

    public override void AppendPath(int from, int to, double departureSeconds, List<int> edges)
    {
        UpdateIfWaitsHaveChanged();
        if (knownPaths.TryGetValue((from, to), out var path))
        {
            edges.AddRange(path);
            return;
        }

        var firstIndex = edges.Count;
        var summitDepth = QuickestPath(from, to).SummitDepth;
        steps.Clear();
        AppendStepsUp(from, summitDepth);
        AppendStepsDown(to, summitDepth);
        foreach (var step in steps)
        {
            AppendEdgesOfStep(step, edges);
        }

        if (knownPaths.Count < MaxKnownPaths)
        {
            knownPaths[(from, to)] = [.. CollectionsMarshal.AsSpan(edges)[firstIndex..]];
        }
    }

    private (double Seconds, int SummitDepth) QuickestPath(int from, int to)
    {
        UpdateIfWaitsHaveChanged();
        var count = hierarchy.CommonAncestorCount(from, to);
        var secondsUp = timesUp.Of(from).Seconds.AsSpan(0, count);
        var secondsDown = timesDown.Of(to).Seconds.AsSpan(0, count);
        var seconds = MinPlus.MinSum(secondsUp, secondsDown);
        return (seconds, MinPlus.IndexOfSum(secondsUp, secondsDown, seconds));
    }

    private void AppendStepsUp(int node, int summitDepth)
    {
        while (hierarchy.DepthOf(node) > summitDepth)
        {
            var arc = timesUp.ArcToward(node, summitDepth);
            shortcuts.AppendEdges(shortcuts.Up[arc], steps);
            node = hierarchy.UpperEndOfArc[arc];
        }
    }

    private void AppendStepsDown(int node, int summitDepth)
    {
        if (hierarchy.DepthOf(node) > summitDepth)
        {
            var arc = timesDown.ArcToward(node, summitDepth);
            AppendStepsDown(hierarchy.UpperEndOfArc[arc], summitDepth);
            shortcuts.AppendEdges(shortcuts.Down[arc], steps);
        }
    }

    private void UpdateIfWaitsHaveChanged()
    {
        if (shortcutsVersion != WaitsVersion)
        {
            Update();
        }
    }

    private void Update()
    {
        shortcutsVersion = WaitsVersion;
        for (var crossing = 0; crossing < Crossings.Length; crossing++)
        {
            stepSeconds[EdgeCount + crossing] = CrossingSeconds[crossing];
            stepWaitSeconds[EdgeCount + crossing] = WaitSecondsOf(crossing);
        }

        shortcuts.Update(stepSeconds, stepWaitSeconds);
        timesUp.Forget();
        timesDown.Forget();
        knownPaths.Clear();
    }
}
