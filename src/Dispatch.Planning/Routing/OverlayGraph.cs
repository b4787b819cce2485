using Dispatch.Planning.Graphs;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Routing;

/// <summary>
/// Finds quickest paths, with the waits at zones included, on a site where those waits change in every round. Only a small table has to be
/// recomputed when they do.
/// </summary>
/// <remarks>
/// Without its zones' edges, a site falls into <see cref="Regions"/>, within which times never change. A portal is a node at an end of a
/// zone's edge, and a crossing is a way through a zone from portal to portal. So the quickest path either stays in its region, or drives to
/// one of the region's portals and takes a crossing there. The table, which overlays the site, has the time between every two portals.
/// </remarks>
internal sealed class OverlayGraph : OnlineGraph
{
    private const int MaxPortals = 800;
    private const long MaxNodePortalPairs = 12_000_000;
    private const int NoCrossing = -1;

    private readonly Regions regions;
    private readonly int portalCount;
    private readonly (int From, int To)[] portalsOfCrossing;
    private readonly int[] floydWarshallOrder;
    private readonly PathsToDestination?[] pathsToNode;
    private readonly double[] portalToDestinationSeconds;

    // Both tables hold times between portals. They are indexed [to, from], so that the times to one portal are contiguous.
    private readonly double[] secondsWithoutCrossings;
    private readonly double[] portalToPortalSeconds;
    private int portalToPortalVersion;

    public OverlayGraph(SiteGraph site, ZoneCrossing[] crossings, Regions regions)
        : base(site, crossings)
    {
        this.regions = regions;
        portalCount = regions.PortalNodes.Length;
        var portalAtNode = regions.PortalNodes.Index().ToDictionary(portal => portal.Item, portal => portal.Index);
        portalsOfCrossing = [.. crossings.Select(crossing => (portalAtNode[crossing.From], portalAtNode[crossing.To]))];
        floydWarshallOrder = PortalsWithBordersLast(regions, crossings);
        pathsToNode = new PathsToDestination?[site.NodeCount];
        portalToDestinationSeconds = new double[portalCount];
        var portalNodes = regions.PortalNodes;
        secondsWithoutCrossings = [.. portalNodes.SelectMany(to => portalNodes.Select(from => regions.Seconds(from, to)))];
        portalToPortalSeconds = new double[portalCount * portalCount];
    }

    /// <summary>Whether a site's tables would be small enough.</summary>
    public static bool Suits(Regions regions) => regions.PortalNodes.Length <= MaxPortals && regions.NodePortalPairs <= MaxNodePortalPairs;

    public override double Seconds(int from, int to, double departureSeconds)
    {
        if (from == to)
        {
            return 0;
        }

        // The other choice is the best, over the region's portals, of the drive to the portal plus the path on from there.
        var withinRegion = regions.Seconds(from, to);
        var onwardFromPortals = PathsTo(to).Seconds.AsSpan(regions.PortalsAround(from));
        var byCrossing = MinPlus.MinSum(regions.SecondsToPortals(from), onwardFromPortals);
        return double.MinNative(withinRegion, byCrossing);
    }

    public override void AppendPath(int from, int to, double departureSeconds, List<int> edges)
    {
        var paths = PathsTo(to);
        var node = from;
        while (true)
        {
            var index = QuickestPath(node, paths).FirstCrossing;
            if (index == NoCrossing)
            {
                regions.AppendPath(node, to, edges);
                return;
            }

            var crossing = Crossings[index];
            regions.AppendPath(node, crossing.From, edges);
            edges.AddRange(crossing.Edges);
            node = crossing.To;
        }
    }

    public override Leg LegBetween(int from, int to)
    {
        if (from == to)
        {
            return default;
        }

        var paths = PathsTo(to);
        var (seconds, firstCrossing) = QuickestPath(from, paths);
        return LegOf(seconds, WaitSecondsFrom(firstCrossing, paths));
    }

    /// <summary>A border is a portal with a crossing to or from another region. Floyd-Warshall is quickest with those last.</summary>
    private static int[] PortalsWithBordersLast(Regions regions, ZoneCrossing[] crossings)
    {
        HashSet<int> borderNodes = [];
        foreach (var crossing in crossings.Where(crossing => !regions.AreInOneRegion(crossing.From, crossing.To)))
        {
            borderNodes.Add(crossing.From);
            borderNodes.Add(crossing.To);
        }

        var portals = Enumerable.Range(0, regions.PortalNodes.Length);
        return [.. portals.OrderBy(portal => borderNodes.Contains(regions.PortalNodes[portal]))];
    }

    /// <returns>The path's time and its first crossing, which is <see cref="NoCrossing"/> if the path stays in its region.</returns>
    private (double Seconds, int FirstCrossing) QuickestPath(int from, PathsToDestination paths)
    {
        var secondsToPortals = regions.SecondsToPortals(from);
        var firstPortal = regions.PortalsAround(from).Start.Value;

        var bestSeconds = regions.Seconds(from, paths.Destination);
        var bestCrossing = NoCrossing;
        for (var index = 0; index < secondsToPortals.Length; index++)
        {
            var portal = firstPortal + index;
            var seconds = secondsToPortals[index] + paths.Seconds[portal];
            if (seconds < bestSeconds)
            {
                bestSeconds = seconds;
                bestCrossing = paths.FirstCrossing[portal];
            }
        }

        return (bestSeconds, bestCrossing);
    }

    /// <summary>The waits on the quickest path to a destination, from one of that path's crossings on.</summary>
    private double WaitSecondsFrom(int crossing, PathsToDestination paths)
    {
        if (crossing == NoCrossing)
        {
            return 0;
        }

        // All paths to a destination that take a crossing at one portal go on alike, so their waits are summed only once.
        var portal = portalsOfCrossing[crossing].From;
        if (paths.WaitSeconds[portal] < 0)
        {
            var nextCrossing = QuickestPath(Crossings[crossing].To, paths).FirstCrossing;
            paths.WaitSeconds[portal] = WaitSecondsOf(crossing) + WaitSecondsFrom(nextCrossing, paths);
        }

        return paths.WaitSeconds[portal];
    }

    private PathsToDestination PathsTo(int destination)
    {
        var cached = pathsToNode[destination];
        if (cached is not null && cached.Version == WaitsVersion)
        {
            return cached;
        }

        return UpdatePathsTo(destination);
    }

    private PathsToDestination UpdatePathsTo(int destination)
    {
        UpdatePortalToPortalSeconds();
        MeasureFromPortalsTo(destination);

        var paths = pathsToNode[destination] ?? new PathsToDestination(destination, portalCount);
        pathsToNode[destination] = paths;
        paths.Reset(WaitsVersion);
        for (var crossing = 0; crossing < portalsOfCrossing.Length; crossing++)
        {
            var (from, to) = portalsOfCrossing[crossing];
            var seconds = CrossingSeconds[crossing] + portalToDestinationSeconds[to];
            if (seconds < paths.Seconds[from])
            {
                paths.Seconds[from] = seconds;
                paths.FirstCrossing[from] = crossing;
            }
        }

        return paths;
    }

    /// <summary>Fills <see cref="portalToDestinationSeconds"/>. Each path ends with a stretch from a portal of the last region.</summary>
    private void MeasureFromPortalsTo(int destination)
    {
        Array.Fill(portalToDestinationSeconds, double.PositiveInfinity);
        var lastPortals = regions.PortalsAround(destination);
        for (var portal = lastPortals.Start.Value; portal < lastPortals.End.Value; portal++)
        {
            var secondsToPortal = portalToPortalSeconds.AsSpan(portal * portalCount, portalCount);
            var lastStretchSeconds = regions.Seconds(regions.PortalNodes[portal], destination);
            MinPlus.Relax(portalToDestinationSeconds, secondsToPortal, lastStretchSeconds);
        }
    }

    private void UpdatePortalToPortalSeconds()
    {
        if (portalToPortalVersion == WaitsVersion)
        {
            return;
        }

        portalToPortalVersion = WaitsVersion;
        secondsWithoutCrossings.CopyTo(portalToPortalSeconds, 0);
        for (var crossing = 0; crossing < portalsOfCrossing.Length; crossing++)
        {
            var (from, to) = portalsOfCrossing[crossing];
            var cell = (to * portalCount) + from;
            portalToPortalSeconds[cell] = Math.Min(portalToPortalSeconds[cell], CrossingSeconds[crossing]);
        }

        FloydWarshall.FindAllPaths(portalToPortalSeconds, floydWarshallOrder);
    }

    /// <summary>For each portal, the quickest path to one destination that begins with a crossing at that portal.</summary>
    private sealed class PathsToDestination(int destination, int portalCount)
    {
        public int Destination => destination;

        public double[] Seconds { get; } = new double[portalCount];

        /// <summary>The crossing that each path begins with.</summary>
        public int[] FirstCrossing { get; } = new int[portalCount];

        /// <summary>The part of each path's time that is waits. An entry is negative until it is first needed.</summary>
        public double[] WaitSeconds { get; } = new double[portalCount];

        /// <summary>
        /// The <see cref="OnlineGraph.WaitsVersion"/> that the paths were found for. They are stale once the waits have changed.
        /// </summary>
        public int Version { get; private set; }

        public void Reset(int version)
        {
            Version = version;
            Array.Fill(Seconds, double.PositiveInfinity);
            Array.Fill(WaitSeconds, -1);
        }
    }
}
