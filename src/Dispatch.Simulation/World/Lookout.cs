using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Estimation;
using Dispatch.Planning.Sites;

namespace Dispatch.Simulation.World;

/// <summary>The only way by which the truth about blockages reaches the planner: what robots see from where they stand.</summary>
internal sealed class Lookout(SiteGraph site, Blockages truth, SimulationOptions options)
{
    private readonly Sighting?[] sightings = new Sighting?[site.Site.Zones.Count];
    private readonly RateLearner learner = new(site.Site, options.Estimation);
    private readonly bool learns = options.ToldRates is null
        && site.Site.Zones.Any(zone => (zone.MeanFreeSeconds + zone.MeanBlockedSeconds) is null);
    private readonly BlockageHistory[]? histories = options.Planner.Adaptive.Remembers && options.Planner.Policy == Policy.Adaptive
        ? [.. site.Site.Zones.Select(_ => BlockageHistory.None)]
        : null;

    private bool hasNews;

    /// <summary>Whether any zone has been seen in another state since the last call.</summary>
    public bool TakeNews() => Interlocked.Exchange(ref hasNews, false);

    /// <returns>Whether this is an observation: the robot has just come within sight of a zone, or sees one change.</returns>
    public bool Look(int node, bool justArrived, double now)
    {
        var observed = false;
        foreach (var zone in site.ZonesSeenFrom(node))
        {
            var sighting = new Sighting(truth.BlockedUntil(zone) is not null, now, Continuous: !justArrived);
            var changed = sightings[zone]?.Blocked != sighting.Blocked;
            (observed, hasNews) = (observed || justArrived || changed, hasNews || changed);
            histories?[zone] = histories[zone].With(sightings[zone], sighting, RatesOf(zone));
            if (learns)
            {
                learner.Observe(zone, sighting.Blocked, now, sighting.Continuous);
            }

            sightings[zone] = sighting;
        }

        return observed;
    }

    public ZoneBelief[] Beliefs()
    {
        var beliefs = new ZoneBelief[sightings.Length];
        var shapes = histories is null ? null : new ShapePool(histories);
        for (var zone = 0; zone < beliefs.Length; zone++)
        {
            var revealed = options.Planner.Policy == Policy.Revealed ? truth.BlockedUntil(zone) : null;
            var (rates, seen) = (RatesOf(zone), sightings[zone]);
            beliefs[zone] = new ZoneBelief(rates, seen, revealed) { Memory = shapes?.MemoryOf(histories![zone], rates, seen) };
        }

        return beliefs;
    }

    private ZoneRates RatesOf(int zone) => options.ToldRates ?? learner.RatesOf(zone);
}
