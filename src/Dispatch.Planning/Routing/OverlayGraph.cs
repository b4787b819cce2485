using Dispatch.Planning.Graphs;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Routing;

/// <summary>Finds paths as fixed stretches within regions, joined by a small table between portals that alone follows the waits.</summary>
internal sealed class OverlayGraph : OnlineGraph
{
    private const int MostPortals = 800;
    private const long MostPortalTreeEntries = 12_000_000;

    private readonly Regions regions;
    private readonly int size;
    private readonly (int From, int To)[] crossingPortals;
    private readonly int[] closingOrder;
    private readonly Approach?[] approaches;
    private readonly double[] fromPortal;

    // Indexed [to, from], so that the times to one portal are contiguous.
    private readonly double[] withinRegions;
    private readonly double[] table;
    private int tableVersion;

    public OverlayGraph(SiteGraph site, Crossing[] crossings, Regions regions)
        : base(site, crossings)
    {
        this.regions = regions;
        size = regions.Portals.Length;
        var portalAt = regions.Portals.Index().ToDictionary(portal => portal.Item, portal => portal.Index);
        crossingPortals = [.. crossings.Select(crossing => (portalAt[crossing.From], portalAt[crossing.To]))];
        var borders = crossings.Where(crossing => !regions.PortalsAround(crossing.From).Equals(regions.PortalsAround(crossing.To)))
            .SelectMany(crossing => new[] { crossing.From, crossing.To })
            .ToHashSet();
        closingOrder = [.. Enumerable.Range(0, size).OrderBy(portal => borders.Contains(regions.Portals[portal]))];
        withinRegions = [.. regions.Portals.SelectMany(_ => regions.Portals, (to, from) => regions.Seconds(from, to))];
        (table, fromPortal, approaches) = (new double[size * size], new double[size], new Approach?[site.NodeCount]);
    }

    public static bool Suits(Regions regions) => regions is { Portals.Length: <= MostPortals, PortalTreeEntries: <= MostPortalTreeEntries };

    public override double Seconds(int from, int to, double departureSeconds) =>
        from == to ? 0 : double.MinNative(regions.Seconds(from, to), SecondsByCrossing(from, Toward(to)));

    public override void AppendPath(int from, int to, double departureSeconds, List<int> edges)
    {
        var node = from;
        while (NextCrossing(node, to) is var index and >= 0)
        {
            regions.AppendPath(node, Crossings[index].From, edges);
            edges.AddRange(Crossings[index].Edges);
            node = Crossings[index].To;
        }

        regions.AppendPath(node, to, edges);
    }

    public override double WaitSecondsBetween(int from, int to)
    {
        var index = NextCrossing(from, to);
        if (index < 0)
        {
            return 0;
        }

        // All paths to a destination share their ends, so the rest of the way is summed once for each portal.
        ref var wait = ref Toward(to).WaitSeconds[crossingPortals[index].From];
        return wait >= 0 ? wait : wait = WaitSecondsOf(index) + WaitSecondsBetween(Crossings[index].To, to);
    }

    /// <summary>The first crossing on the quickest path, or -1 if that stays in the region.</summary>
    private int NextCrossing(int from, int to)
    {
        var (approach, toPortals, firstPortal) = (Toward(to), regions.SecondsToPortals(from), regions.PortalsAround(from).Start.Value);
        var (best, crossing) = (regions.Seconds(from, to), -1);
        for (var index = 0; index < toPortals.Length; index++)
        {
            if (toPortals[index] + approach.Seconds[firstPortal + index] is var seconds && seconds < best)
            {
                (best, crossing) = (seconds, approach.Crossing[firstPortal + index]);
            }
        }

        return crossing;
    }

    private double SecondsByCrossing(int from, Approach approach) =>
        MinPlus.LeastSum(regions.SecondsToPortals(from), approach.Seconds.AsSpan(regions.PortalsAround(from)));

    private Approach Toward(int destination) =>
        approaches[destination] is { } known && known.Version == Version ? known : Measure(destination);

    private Approach Measure(int destination)
    {
        CloseTable();
        Array.Fill(fromPortal, double.PositiveInfinity);
        var last = regions.PortalsAround(destination);
        for (var portal = last.Start.Value; portal < last.End.Value; portal++)
        {
            MinPlus.Relax(fromPortal, table.AsSpan(portal * size, size), regions.Seconds(regions.Portals[portal], destination));
        }

        var approach = approaches[destination] ??= new Approach(size);
        approach.Version = Version;
        Array.Fill(approach.WaitSeconds, -1);
        Array.Fill(approach.Seconds, double.PositiveInfinity);
        for (var index = 0; index < crossingPortals.Length; index++)
        {
            var (from, to) = crossingPortals[index];
            if (CrossingSeconds[index] + fromPortal[to] is var seconds && seconds < approach.Seconds[from])
            {
                (approach.Seconds[from], approach.Crossing[from]) = (seconds, index);
            }
        }

        return approach;
    }

    private void CloseTable()
    {
        if (tableVersion == Version)
        {
            return;
        }

        tableVersion = Version;
        withinRegions.CopyTo(table, 0);
        for (var index = 0; index < crossingPortals.Length; index++)
        {
            ref var seconds = ref table[(crossingPortals[index].To * size) + crossingPortals[index].From];
            seconds = Math.Min(seconds, CrossingSeconds[index]);
        }

        FloydWarshall.Close(table, closingOrder);
    }

    /// <summary>For each portal, the quickest way to one destination that begins with a crossing there.</summary>
    private sealed class Approach(int portals)
    {
        public double[] Seconds { get; } = new double[portals];

        public int[] Crossing { get; } = new int[portals];

        /// <summary>Negative until it is asked for.</summary>
        public double[] WaitSeconds { get; } = new double[portals];

        public int Version { get; set; }
    }
}
