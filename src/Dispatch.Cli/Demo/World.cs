using System.Collections.Concurrent;
using Dispatch.Planning.Sites;

namespace Dispatch.Cli.Demo;

/// <summary>What is really blocked. The service learns of it only through what the robots report.</summary>
/// <remarks>Safe to use from every robot at once.</remarks>
internal sealed class World(Site site, Narrator narrator, Random random)
{
    // For zones whose means the site doesn't state: a trolley in a doorway, a few times an hour.
    private const double PlausibleFreeSeconds = 900;
    private const double PlausibleBlockedSeconds = 40;
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    private readonly ILookup<string, Zone> zonesByEdge =
        site.Zones.SelectMany(zone => zone.Edges, (zone, edge) => (zone, edge)).ToLookup(pair => pair.edge, pair => pair.zone);

    // An edge in no zone gets one of its own, here only, when it is first blocked.
    private readonly ConcurrentDictionary<string, Zone> loneEdges = [];
    private readonly ConcurrentDictionary<Zone, TimeSpan> blockedUntil = [];

    /// <summary>Nothing gets in the way of the first delivery.</summary>
    public bool MayBlock => narrator.Count(Happening.Delivered) > 0;

    public Zone? ZoneOf(string edge) => zonesByEdge[edge].FirstOrDefault() ?? loneEdges.GetValueOrDefault(edge);

    public bool IsBlocked(string edge) => ZoneOf(edge) is { } zone && blockedUntil.ContainsKey(zone);

    public void BlockEdge(string edge, double seconds) => Block(ZoneOf(edge) ?? loneEdges.GetOrAdd(edge, new Zone(edge, [edge])), seconds);

    /// <summary>One tick of each zone's alternation between free and blocked spells, both of exponential length.</summary>
    public async Task AdvanceAsync(CancellationToken cancellation)
    {
        await Task.Delay(Tick, cancellation);
        foreach (var (zone, _) in blockedUntil.Where(blockage => blockage.Value <= narrator.Elapsed))
        {
            narrator.Tell(Happening.Clear, $"{zone.Id} is clear again");
            blockedUntil.TryRemove(zone, out _);
        }

        foreach (var zone in site.Zones)
        {
            var blocksNow = Exponential(zone.MeanFreeSeconds ?? PlausibleFreeSeconds) < Tick.TotalSeconds;
            var seconds = Exponential(zone.MeanBlockedSeconds ?? PlausibleBlockedSeconds);
            if (blocksNow && MayBlock)
            {
                Block(zone, seconds);
            }
        }
    }

    private void Block(Zone zone, double seconds)
    {
        if (blockedUntil.TryAdd(zone, narrator.Elapsed + TimeSpan.FromSeconds(Math.Min(seconds, TimeSpan.SecondsPerDay))))
        {
            narrator.Tell(Happening.Blocked, $"{zone.Id} is blocked; the service won't know until a robot sees it");
        }
    }

    private double Exponential(double mean) => -mean * Math.Log(1 - random.NextDouble());
}
