using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Estimation;

/// <summary>Learns a site's means in memory, fitting only when asked and when enough is new. Zones go by their index in the site.</summary>
public sealed class RateLearner(Site site, EstimationOptions options)
{
    private readonly RateEstimator estimator = new(options);
    private readonly EvidenceTally[] tallies = [.. site.Zones.Select(_ => new EvidenceTally())];
    private readonly Sighting?[] lastSeen = new Sighting?[site.Zones.Count];
    private readonly RateEstimate?[] estimates = new RateEstimate?[site.Zones.Count];
    private EvidenceSize total;
    private RateEstimate? pool;

    /// <summary>Takes constant time and allocates nothing. A sighting older than the zone's latest is ignored.</summary>
    public void Observe(int zone, bool blocked, double atSeconds, bool continuous = false)
    {
        if (atSeconds < lastSeen[zone]?.AtSeconds)
        {
            return;
        }

        var sighting = new Sighting(blocked, atSeconds, continuous);
        total = total.Plus(tallies[zone].Add(lastSeen[zone], sighting));
        lastSeen[zone] = sighting;
    }

    /// <summary>The means to plan with: each as the site states it, or else as learnt.</summary>
    public ZoneRates RatesOf(int zone) =>
        site.Zones[zone] is { MeanFreeSeconds: { } free, MeanBlockedSeconds: { } blocked }
            ? new(free, blocked)
            : EstimateOf(zone).ToRates();

    public RateEstimate EstimateOf(int zone)
    {
        if (pool is null || total.HasOutgrown(pool.FittedOn))
        {
            pool = estimator.FitPool(tallies.Select(tally => tally.ToEvidence()));
            Array.Clear(estimates);
        }

        if (estimates[zone] is not { } estimate || tallies[zone].Size.HasOutgrown(estimate.FittedOn))
        {
            estimates[zone] = estimate = estimator.FitZone(site.Zones[zone], tallies[zone].ToEvidence(), pool);
        }

        return estimate;
    }
}
