using Dispatch.Planning.Sites;

namespace Dispatch.Simulation.World;

/// <summary>Which zones are really blocked in the simulated world, now and later, whether or not a robot has seen it.</summary>
internal sealed class Blockages(SiteGraph graph)
{
    // For each zone, its blockages in order of time. No two of them touch.
    private readonly List<Span>[] spans = [.. graph.Site.Zones.Select(_ => new List<Span>())];

    // For each zone, how many of its blockages are known to be over.
    private readonly int[] pastCounts = new int[graph.Site.Zones.Count];
    private double nowSeconds;

    /// <summary>Blocks a zone from one time up to, but not at, another. That may overlap its other blockages.</summary>
    public void Add(int zone, double fromSeconds, double untilSeconds)
    {
        if (untilSeconds <= fromSeconds)
        {
            return;
        }

        // Blockages mostly come in order of time, so the search starts from the end.
        var zoneSpans = spans[zone];
        var index = zoneSpans.Count;
        while (index > 0 && zoneSpans[index - 1].FromSeconds > untilSeconds)
        {
            index--;
        }

        // Each blockage that touches the new one is merged into it.
        while (index > 0 && zoneSpans[index - 1].UntilSeconds >= fromSeconds)
        {
            index--;
            fromSeconds = Math.Min(fromSeconds, zoneSpans[index].FromSeconds);
            untilSeconds = Math.Max(untilSeconds, zoneSpans[index].UntilSeconds);
            zoneSpans.RemoveAt(index);
        }

        zoneSpans.Insert(index, new Span(fromSeconds, untilSeconds));
        pastCounts[zone] = Math.Min(pastCounts[zone], index);
    }

    public void AdvanceTo(double seconds) => nowSeconds = seconds;

    public bool IsBlocked(int zone) => PresentOrNext(zone).FromSeconds <= nowSeconds;

    /// <summary>When the zone's present blockage ends; null while the zone is free.</summary>
    public double? BlockedUntilSeconds(int zone) => IsBlocked(zone) ? PresentOrNext(zone).UntilSeconds : null;

    /// <summary>When the zone next blocks or clears; infinite if it never does.</summary>
    public double NextChangeSeconds(int zone) => BlockedUntilSeconds(zone) ?? PresentOrNext(zone).FromSeconds;

    /// <summary>The zone that keeps robots from entering an edge, if any does.</summary>
    public int? ZoneBlocking(int edge)
    {
        foreach (var zone in graph.ZonesOf(edge))
        {
            if (IsBlocked(zone))
            {
                return zone;
            }
        }

        return null;
    }

    private Span PresentOrNext(int zone)
    {
        var zoneSpans = spans[zone];
        ref var past = ref pastCounts[zone];
        while (past < zoneSpans.Count && zoneSpans[past].UntilSeconds <= nowSeconds)
        {
            past++;
        }

        return past < zoneSpans.Count ? zoneSpans[past] : Span.Never;
    }

    private readonly record struct Span(double FromSeconds, double UntilSeconds)
    {
        public static Span Never => new(double.PositiveInfinity, double.PositiveInfinity);
    }
}
