using Dispatch.Formats.Scenarios;
using Dispatch.Planning.Sites;

namespace Dispatch.Simulation.World;

/// <summary>Which zones are really blocked, as time moves forward.</summary>
internal sealed class Blockages
{
    private readonly SiteGraph site;
    private readonly PriorityQueue<(int Zone, double? Until), (double At, int Zone)> changes = new();
    private readonly double?[] blockedUntil;

    public Blockages(SiteGraph site, IEnumerable<Blockage> spans)
    {
        this.site = site;
        blockedUntil = new double?[site.Site.Zones.Count];
        foreach (var zone in spans.Where(span => span.From < span.Until).GroupBy(span => site.ZoneIndex[span.Zone]))
        {
            foreach (var (from, until) in Merge(zone))
            {
                changes.Enqueue((zone.Key, until), (from, zone.Key));
                changes.Enqueue((zone.Key, null), (until, zone.Key));
            }
        }
    }

    public double NextChangeSeconds => changes.TryPeek(out _, out var next) ? next.At : double.PositiveInfinity;

    /// <summary>Null while the zone is free.</summary>
    public double? BlockedUntil(int zone) => blockedUntil[zone];

    /// <summary>The zone that keeps robots from entering an edge, if any does.</summary>
    public int? ZoneBlocking(int edge)
    {
        foreach (var zone in site.ZonesOf(edge))
        {
            if (blockedUntil[zone] is not null)
            {
                return zone;
            }
        }

        return null;
    }

    /// <returns>Whether a blockage began.</returns>
    public bool AdvanceTo(double seconds)
    {
        var began = false;
        while (NextChangeSeconds <= seconds)
        {
            var (zone, until) = changes.Dequeue();
            blockedUntil[zone] = until;
            began |= until is not null;
        }

        return began;
    }

    private static List<(double From, double Until)> Merge(IEnumerable<Blockage> spans)
    {
        List<(double From, double Until)> merged = [];
        foreach (var span in spans.OrderBy(span => span.From))
        {
            if (merged is [.., var last] && span.From <= last.Until)
            {
                merged[^1] = (last.From, Math.Max(last.Until, span.Until));
            }
            else
            {
                merged.Add((span.From, span.Until));
            }
        }

        return merged;
    }
}
