using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;
using MathNet.Numerics.Distributions;

namespace Dispatch.Planning.Estimation;

/// <summary>The thesis's chapter 3: both means from irregular sightings, for all zones together and then for each.</summary>
public sealed class RateEstimator(EstimationOptions options)
{
    // Where zones may differ, one that is very busy or stuck must not speak for all the rest.
    private const double MostPooledBlockedSeconds = 3600;

    private static readonly double IntervalDeviations = Normal.InvCDF(0, 1, 0.975);

    public RateEstimate FitPool(IEnumerable<Evidence> zones)
    {
        var tally = new EvidenceTally();
        foreach (var zone in zones)
        {
            tally.Add(zone, options.PerZone ? Math.Min(1, MostPooledBlockedSeconds / zone.Size.BlockedSeconds) : 1);
        }

        var posterior = new Posterior(tally.ToEvidence().Bins, options.Free, options.Blocked);
        return Describe(posterior, PeakSearch.Highest(posterior, LogMeans.Of(ZoneRates.Assumed)), tally.Size);
    }

    /// <summary>A mean that the zone states is kept, with an interval of no width.</summary>
    public RateEstimate FitZone(Zone zone, Evidence evidence, RateEstimate pool)
    {
        if (!options.PerZone)
        {
            return new(Stated(zone.MeanFreeSeconds) ?? pool.Free, Stated(zone.MeanBlockedSeconds) ?? pool.Blocked, evidence.Size);
        }

        var posterior = new Posterior(
            evidence.Bins, PriorOf(zone.MeanFreeSeconds, pool.Free, options.Free), PriorOf(zone.MeanBlockedSeconds, pool.Blocked, options.Blocked));
        return Describe(posterior, PeakSearch.Nearest(posterior, LogMeans.Of(pool.ToRates())), evidence.Size);
    }

    private static MeanEstimate? Stated(double? seconds) => seconds is { } value ? new(value, value, value) : null;

    private static RateEstimate Describe(Posterior posterior, LogMeans peak, EvidenceSize size)
    {
        var variances = posterior.Variances(peak);
        return new(Describe(posterior.Free, peak.Free, variances.Free), Describe(posterior.Blocked, peak.Blocked, variances.Blocked), size);
    }

    private static MeanEstimate Describe(MeanPrior range, double peak, double variance)
    {
        var reach = IntervalDeviations * Math.Sqrt(variance);
        return new(range.SecondsAt(peak), range.SecondsAt(peak - reach), range.SecondsAt(peak + reach));
    }

    /// <summary>A zone is like the pool, give or take how much zones differ and how unsure the pool itself is.</summary>
    private MeanPrior PriorOf(double? statedSeconds, MeanEstimate pool, MeanPrior range)
    {
        var poolSpread = Math.Log(pool.HighSeconds / pool.LowSeconds) / (2 * IntervalDeviations);
        return statedSeconds is { } seconds
            ? MeanPrior.Exactly(seconds)
            : MeanPrior.LogNormal(pool.Seconds, double.Hypot(options.ZoneLogSpread, poolSpread), range.LeastSeconds, range.MostSeconds);
    }
}
