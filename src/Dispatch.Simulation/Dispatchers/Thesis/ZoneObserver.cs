using Dispatch.Planning.Blockages;
using Dispatch.Planning.Estimation;
using Dispatch.Planning.Sites;
using Dispatch.Simulation.World;

namespace Dispatch.Simulation.Dispatchers.Thesis;

/// <summary>Keeps what robots, sensors and staff have said of each zone, and hands it to a thesis policy as beliefs.</summary>
/// <param name="site">
/// The site as the planner is told of it. A zone's mean free and blocked times are learnt if it does not state them.
/// </param>
/// <param name="isToldOfBlockages">
/// True for the <c>revealed</c> policy, a yardstick that is told of each blockage and its end as it begins, with no robot there to see it.
/// </param>
internal sealed class ZoneObserver(SimulatedWorld world, Site site, EstimationOptions estimation, bool isToldOfBlockages)
{
    private readonly Sighting?[] lastSightings = new Sighting?[site.Zones.Count];
    private readonly RateLearner learner = new(site, estimation);
    private readonly bool hasMeansToLearn = site.Zones.Any(zone => zone.MeanFreeSeconds is null || zone.MeanBlockedSeconds is null);

    // For each zone, when its present blockage ends, if the planner is told of that.
    private readonly double?[] revealedUntilSeconds = new double?[site.Zones.Count];
    private readonly double?[] closedUntilSeconds = new double?[site.Zones.Count];
    private readonly bool[] hasSensor = new bool[site.Zones.Count];
    private bool hasObserved;

    /// <summary>When any zone next changes, if the planner is told of that. Otherwise infinite.</summary>
    public double NextRevealSeconds
    {
        get
        {
            var next = double.PositiveInfinity;
            if (isToldOfBlockages)
            {
                for (var zone = 0; zone < world.Site.ZoneCount; zone++)
                {
                    next = Math.Min(next, world.Blockages.NextChangeSeconds(zone));
                }
            }

            return next;
        }
    }

    /// <summary>Records a sighting of each zone that the robot can see.</summary>
    /// <param name="isContinuous">Whether the zones have been in the robot's sight since its last look.</param>
    public void RecordLook(RobotBody robot, bool isContinuous)
    {
        foreach (var zone in robot.ZonesInSight)
        {
            // Not every sighting calls for a new plan. Only what the thesis calls an observation does: coming within sight of a zone, or
            // seeing it change.
            if (!isContinuous || world.Blockages.IsBlocked(zone) != lastSightings[zone]?.Blocked)
            {
                hasObserved = true;
            }

            RecordSighting(zone, isContinuous || hasSensor[zone]);
        }
    }

    public void RecordSensorReport(int zone)
    {
        RecordSighting(zone, isContinuous: hasSensor[zone]);
        hasSensor[zone] = true;
        hasObserved = true;
    }

    public void RecordClosure(int zone, double untilSeconds)
    {
        closedUntilSeconds[zone] = untilSeconds;
        hasObserved = true;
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
        var beliefs = new ZoneBelief[lastSightings.Length];
        for (var zone = 0; zone < beliefs.Length; zone++)
        {
            // A sensor that has reported no change says that the zone is still as it was.
            if (hasSensor[zone])
            {
                RecordSighting(zone, isContinuous: true);
            }

            beliefs[zone] = new ZoneBelief(learner.RatesOf(zone), lastSightings[zone], KnownToBeShutUntilSeconds(zone));
        }

        return beliefs;
    }

    private double? KnownToBeShutUntilSeconds(int zone)
    {
        if (closedUntilSeconds[zone] is not { } closedUntil)
        {
            return revealedUntilSeconds[zone];
        }

        return Math.Max(closedUntil, revealedUntilSeconds[zone] ?? closedUntil);
    }

    private void RecordSighting(int zone, bool isContinuous)
    {
        var sighting = new Sighting(world.Blockages.IsBlocked(zone), world.NowSeconds, isContinuous);
        if (hasMeansToLearn)
        {
            learner.Observe(zone, sighting.Blocked, sighting.AtSeconds, sighting.Continuous);
        }

        lastSightings[zone] = sighting;
    }

    private void RevealBlockages()
    {
        for (var zone = 0; zone < world.Site.ZoneCount; zone++)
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
