using Dispatch.Planning.Graphs;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Routing;

/// <summary>An online graph that recomputes only a small table of times between portals when the waits change.</summary>
/// <remarks>
/// A path is made of stretches within <see cref="Regions"/>, whose times never change, and of crossings from portal to portal.
/// So the quickest path either stays in its region, or drives to one of the region's portals and takes a crossing there.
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
    private readonly Approaches?[] approachesToNode;
    private readonly double[] portalToDestinationSeconds;

    // Both tables hold times between portals. They are indexed [to, from], so that the times to one portal are contiguous.
    private readonly double[] tableWithoutCrossings;
    private readonly double[] table;
    private int tableVersion;

    public OverlayGraph(SiteGraph site, ZoneCrossing[] crossings, Regions regions)
        : base(site, crossings)
    {
        this.regions = regions;
        portalCount = regions.PortalNodes.Length;
        var portalAtNode = regions.PortalNodes.Index().ToDictionary(portal => portal.Item, portal => portal.Index);
        portalsOfCrossing = [.. crossings.Select(crossing => (portalAtNode[crossing.From], portalAtNode[crossing.To]))];
        floydWarshallOrder = PortalsWithBordersLast(regions, crossings);
        approachesToNode = new Approaches?[site.NodeCount];
        portalToDestinationSeconds = new double[portalCount];
        tableWithoutCrossings = [.. regions.PortalNodes.SelectMany(to => regions.PortalNodes.Select(from => regions.Seconds(from, to)))];
        table = new double[portalCount * portalCount];
    }

    /// <summary>Whether a site's tables would be small enough.</summary>
    public static bool Suits(Regions regions) => regions.PortalNodes.Length <= MaxPortals && regions.NodePortalPairs <= MaxNodePortalPairs;

    public override double Seconds(int from, int to, double departureSeconds)
    {
        if (from == to)
        {
            return 0;
        }

        var withinRegion = regions.Seconds(from, to);
        var onwardFromPortals = ApproachesTo(to).Seconds.AsSpan(regions.PortalsAround(from));
        var byCrossing = MinPlus.MinSum(regions.SecondsToPortals(from), onwardFromPortals);
        return double.MinNative(withinRegion, byCrossing);
    }

    public override void AppendPath(int from, int to, double departureSeconds, List<int> edges)
    {
        var approaches = ApproachesTo(to);
        var node = from;
        while (true)
        {
            var index = QuickestPath(node, approaches).FirstCrossing;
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

        var approaches = ApproachesTo(to);
        var (seconds, firstCrossing) = QuickestPath(from, approaches);
        return LegOf(seconds, WaitSecondsFrom(firstCrossing, approaches));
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
    private (double Seconds, int FirstCrossing) QuickestPath(int from, Approaches approaches)
    {
        var secondsToPortals = regions.SecondsToPortals(from);
        var firstPortal = regions.PortalsAround(from).Start.Value;

        var bestSeconds = regions.Seconds(from, approaches.Destination);
        var bestCrossing = NoCrossing;
        for (var index = 0; index < secondsToPortals.Length; index++)
        {
            var portal = firstPortal + index;
            var seconds = secondsToPortals[index] + approaches.Seconds[portal];
            if (seconds < bestSeconds)
            {
                bestSeconds = seconds;
                bestCrossing = approaches.Crossing[portal];
            }
        }

        return (bestSeconds, bestCrossing);
    }

    /// <summary>The waits on the quickest path to a destination, from one of that path's crossings on.</summary>
    private double WaitSecondsFrom(int crossing, Approaches approaches)
    {
        if (crossing == NoCrossing)
        {
            return 0;
        }

        // All paths to a destination that take a crossing at one portal go on alike, so their waits are summed only once.
        var portal = portalsOfCrossing[crossing].From;
        if (approaches.WaitSeconds[portal] < 0)
        {
            var nextCrossing = QuickestPath(Crossings[crossing].To, approaches).FirstCrossing;
            approaches.WaitSeconds[portal] = WaitSecondsOf(crossing) + WaitSecondsFrom(nextCrossing, approaches);
        }

        return approaches.WaitSeconds[portal];
    }

    private Approaches ApproachesTo(int destination)
    {
        var cached = approachesToNode[destination];
        if (cached is not null && cached.Version == WaitsVersion)
        {
            return cached;
        }

        return UpdateApproachesTo(destination);
    }

    private Approaches UpdateApproachesTo(int destination)
    {
        UpdateTable();
        MeasureFromPortalsTo(destination);

        var approaches = approachesToNode[destination] ?? new Approaches(destination, portalCount);
        approachesToNode[destination] = approaches;
        approaches.Reset(WaitsVersion);
        for (var crossing = 0; crossing < portalsOfCrossing.Length; crossing++)
        {
            var (from, to) = portalsOfCrossing[crossing];
            var seconds = CrossingSeconds[crossing] + portalToDestinationSeconds[to];
            if (seconds < approaches.Seconds[from])
            {
                approaches.Seconds[from] = seconds;
                approaches.Crossing[from] = crossing;
            }
        }

        return approaches;
    }

    /// <summary>Fills <see cref="portalToDestinationSeconds"/>. Each path ends with a stretch from a portal of the last region.</summary>
    private void MeasureFromPortalsTo(int destination)
    {
        Array.Fill(portalToDestinationSeconds, double.PositiveInfinity);
        var lastPortals = regions.PortalsAround(destination);
        for (var portal = lastPortals.Start.Value; portal < lastPortals.End.Value; portal++)
        {
            var secondsToPortal = table.AsSpan(portal * portalCount, portalCount);
            var lastStretchSeconds = regions.Seconds(regions.PortalNodes[portal], destination);
            MinPlus.Relax(portalToDestinationSeconds, secondsToPortal, lastStretchSeconds);
        }
    }

    private void UpdateTable()
    {
        if (tableVersion == WaitsVersion)
        {
            return;
        }

        tableVersion = WaitsVersion;
        tableWithoutCrossings.CopyTo(table, 0);
        for (var crossing = 0; crossing < portalsOfCrossing.Length; crossing++)
        {
            var (from, to) = portalsOfCrossing[crossing];
            var cell = (to * portalCount) + from;
            table[cell] = Math.Min(table[cell], CrossingSeconds[crossing]);
        }

        FloydWarshall.FindAllPaths(table, floydWarshallOrder);
    }

    /// <summary>For each portal, the quickest way to one destination that begins with a crossing at that portal.</summary>
    private sealed class Approaches(int destination, int portalCount)
    {
        public int Destination => destination;

        public double[] Seconds { get; } = new double[portalCount];

        /// <summary>The crossing that each way begins with.</summary>
        public int[] Crossing { get; } = new int[portalCount];

        /// <summary>The part of each way's time that is waits. An entry is negative until it is first needed.</summary>
        public double[] WaitSeconds { get; } = new double[portalCount];

        /// <summary>The version of the waits that the ways were found for.</summary>
        public int Version { get; private set; }

        public void Reset(int version)
        {
            Version = version;
            Array.Fill(Seconds, double.PositiveInfinity);
            Array.Fill(WaitSeconds, -1);
        }
    }
}
