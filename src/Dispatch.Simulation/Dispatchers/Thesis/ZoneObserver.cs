using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Estimation;
using Dispatch.Simulation.World;

namespace Dispatch.Simulation.Dispatchers.Thesis;

/// <summary>Gathers what robots see of zones into the planner's beliefs. Only the <c>revealed</c> bound is told more than that.</summary>
internal sealed class ZoneObserver(SimulatedWorld world, DispatcherSetup setup)
{
    private readonly Sighting?[] sightings = new Sighting?[setup.Site.Site.Zones.Count];
    private readonly RateLearner learner = new(setup.Site.Site, setup.Estimation);
    private readonly bool hasMeansToLearn =
        setup.Site.Site.Zones.Any(zone => zone.MeanFreeSeconds is null || zone.MeanBlockedSeconds is null);
    private readonly bool isToldOfBlockages = setup.Planner.Policy == Policy.Revealed;

    // For each zone, the end of the last blockage that the revealed bound has been told of.
    private readonly double?[] revealedUntilSeconds = new double?[setup.Site.Site.Zones.Count];
    private bool hasObserved;

    /// <summary>When any zone next changes, if the planner is told of that. Otherwise infinite.</summary>
    public double NextRevealSeconds
    {
        get
        {
            var next = double.PositiveInfinity;
            if (isToldOfBlockages)
            {
                for (var zone = 0; zone < sightings.Length; zone++)
                {
                    next = Math.Min(next, world.Blockages.NextChangeSeconds(zone));
                }
            }

            return next;
        }
    }

    public void Look(RobotBody robot, bool hasKeptWatch)
    {
        foreach (var zone in robot.ZonesInSight)
        {
            var sighting = new Sighting(world.Blockages.IsBlocked(zone), world.NowSeconds, hasKeptWatch);

            // To the thesis, an observation is coming within sight of a zone, or seeing the zone change.
            if (!hasKeptWatch || sighting.Blocked != sightings[zone]?.Blocked)
            {
                hasObserved = true;
            }

            if (hasMeansToLearn)
            {
                learner.Observe(zone, sighting.Blocked, sighting.AtSeconds, sighting.Continuous);
            }

            sightings[zone] = sighting;
        }
    }

    /// <summary>Whether there has been an observation, or a blockage has been revealed, since the last call.</summary>
    public bool TakeObserved()
    {
        if (isToldOfBlockages)
        {
            RevealBlockages();
        }

        var observed = hasObserved;
        hasObserved = false;
        return observed;
    }

    public ZoneBelief[] Beliefs()
    {
        var beliefs = new ZoneBelief[sightings.Length];
        for (var zone = 0; zone < beliefs.Length; zone++)
        {
            beliefs[zone] = new ZoneBelief(learner.RatesOf(zone), sightings[zone], revealedUntilSeconds[zone]);
        }

        return beliefs;
    }

    private void RevealBlockages()
    {
        for (var zone = 0; zone < sightings.Length; zone++)
        {
            var untilSeconds = world.Blockages.BlockedUntilSeconds(zone);
            if (untilSeconds is not null && untilSeconds != revealedUntilSeconds[zone])
            {
                hasObserved = true;
            }

            revealedUntilSeconds[zone] = untilSeconds;
        }
    }
}
