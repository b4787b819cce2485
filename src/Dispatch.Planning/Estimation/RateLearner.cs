using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Estimation;

/// <summary>
/// Learns each zone's mean free time and mean blockage from sightings, in memory. It estimates only when asked, and when enough is new.
/// Zones go by their index in the site.
/// </summary>
public sealed class RateLearner(Site site, EstimationOptions options)
{
    private readonly RateEstimator estimator = new(options);
    private readonly EvidenceTally[] tallies = [.. site.Zones.Select(_ => new EvidenceTally())];
    private readonly Sighting?[] lastSeen = new Sighting?[site.Zones.Count];
    private readonly RateEstimate?[] estimates = new RateEstimate?[site.Zones.Count];
    private EvidenceSize totalSize;
    private RateEstimate? pool;

    /// <summary>Records a sighting, in constant time and without allocating. One that is older than the zone's last is ignored.</summary>
    public void Observe(int zone, bool blocked, double atSeconds, bool continuous = false)
    {
        var previous = lastSeen[zone];
        if (previous is not null && atSeconds < previous.Value.AtSeconds)
        {
            return;
        }

        var sighting = new Sighting(blocked, atSeconds, continuous);
        var addedSize = tallies[zone].Add(previous, sighting);
        totalSize = totalSize.Plus(addedSize);
        lastSeen[zone] = sighting;
    }

    /// <summary>The means to plan with: each as the site states it, or else as learnt.</summary>
    public ZoneRates RatesOf(int zone)
    {
        if (site.Zones[zone] is { MeanFreeSeconds: { } freeSeconds, MeanBlockedSeconds: { } blockedSeconds })
        {
            return new ZoneRates(freeSeconds, blockedSeconds);
        }

        return EstimateOf(zone).ToRates();
    }

    public RateEstimate EstimateOf(int zone)
    {
        if (pool is null || totalSize.HasOutgrown(pool.FittedOn))
        {
            pool = estimator.FitPool(tallies.Select(tally => tally.ToEvidence()));

            // Every zone's estimate leans on the pool, which is the estimate for all zones together.
            Array.Clear(estimates);
        }

        var estimate = estimates[zone];
        if (estimate is null || tallies[zone].Size.HasOutgrown(estimate.FittedOn))
        {
            estimate = estimator.FitZone(site.Zones[zone], tallies[zone].ToEvidence(), pool);
            estimates[zone] = estimate;
        }

        return estimate;
    }
}
