using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;

namespace Dispatch.Simulation.World;

/// <summary>The only way by which the truth about blockages reaches the planner: what robots see from where they stand.</summary>
internal sealed class Lookout(SiteGraph site, Blockages truth, SimulationOptions options)
{
    private readonly Sighting?[] sightings = new Sighting?[site.Site.Zones.Count];

    /// <returns>Whether this is an observation: the robot has just come within sight of a zone, or sees one change.</returns>
    public bool Look(int node, bool justArrived, double now)
    {
        var observed = false;
        foreach (var zone in site.ZonesSeenFrom(node))
        {
            var blocked = truth.BlockedUntil(zone) is not null;
            observed |= justArrived || sightings[zone]?.Blocked != blocked;
            sightings[zone] = new Sighting(blocked, now);
        }

        return observed;
    }

    public ZoneBelief[] Beliefs()
    {
        var beliefs = new ZoneBelief[sightings.Length];
        for (var zone = 0; zone < beliefs.Length; zone++)
        {
            var revealed = options.Planner.Policy == Planning.Policy.Revealed ? truth.BlockedUntil(zone) : null;
            var stated = site.Site.Zones[zone];
            beliefs[zone] = new ZoneBelief(options.ToldRates ?? new(stated.MeanFreeSeconds ?? 700, stated.MeanBlockedSeconds ?? 200), sightings[zone], revealed);
        }

        return beliefs;
    }
}
