using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Dispatch.Planning.Estimation;

/// <summary>The thesis's chapter 3: both means from irregular sightings, for all zones together and then for each.</summary>
public sealed class RateEstimator(EstimationOptions options)
{
    // Where zones may differ, one that is very busy, stuck or flickering must not speak for all the rest.
    private const double MostPooledBlockedSeconds = 3600;
    private const double LeastSecondsPerPooledChange = 60;

    private static readonly double IntervalDeviations = Normal.InvCDF(0, 1, 0.975);

    // Plans seize on any difference between zones, so one that is only noise costs more than a real one that is found late.
    private static readonly (double Share, double Prior)[] UnlikeShares = [(0.002, 0.9), (0.1, 0.05), (0.7, 0.05)];

    public RateEstimate FitPool(IEnumerable<Evidence> zones)
    {
        var (tally, seen) = (new EvidenceTally(), zones.Where(zone => zone.Size.Observations > 0).ToList());
        foreach (var zone in seen)
        {
            tally.Add(zone, options.PerZone ? WeightInPool(zone.Size) : 1);
        }

        var posterior = new Posterior(tally.ToEvidence().Bins, options.Free, options.Blocked);
        var pool = Describe(posterior, PeakSearch.Highest(posterior, LogMeans.Of(ZoneRates.Assumed)), tally.Size);
        return options.PerZone
            ? pool with { UnlikeShare = UnlikeShare([.. seen.Select(zone => FitAlone(zone, pool).LogBayesFactor)]) }
            : pool;
    }

    /// <summary>A mean that the zone states is kept, with an interval of no width.</summary>
    public RateEstimate FitZone(Zone zone, Evidence evidence, RateEstimate pool)
    {
        if (!options.PerZone)
        {
            return new(Stated(zone.MeanFreeSeconds) ?? pool.Free, Stated(zone.MeanBlockedSeconds) ?? pool.Blocked, evidence.Size);
        }

        var (own, logBayesFactor) = FitAlone(evidence, pool, zone.MeanFreeSeconds, zone.MeanBlockedSeconds);
        var differs = SpecialFunctions.Logistic(logBayesFactor + SpecialFunctions.Logit(Math.Max(pool.UnlikeShare, UnlikeShares[0].Share)));
        return own with { Free = Lean(own.Free, pool.Free, differs), Blocked = Lean(own.Blocked, pool.Blocked, differs) };
    }

    private static double WeightInPool(EvidenceSize size)
    {
        var steadiness = size.Changes == 0 ? 1 : size.WatchedSeconds / (size.Changes * LeastSecondsPerPooledChange);
        return Math.Min(1, Math.Min(MostPooledBlockedSeconds / size.BlockedSeconds, steadiness * steadiness));
    }

    /// <summary>The posterior mean, given each zone's evidence that it differs from the pool.</summary>
    private static double UnlikeShare(double[] logBayesFactors)
    {
        var chances = Array.ConvertAll(logBayesFactors, SpecialFunctions.Logistic);
        var logWeights = Array.ConvertAll(
            UnlikeShares, site => Math.Log(site.Prior) + chances.Sum(chance => Math.Log(double.Lerp(1 - chance, chance, site.Share))));
        var weights = Array.ConvertAll(logWeights, logWeight => Math.Exp(logWeight - logWeights.Max()));
        return weights.Zip(UnlikeShares, (weight, site) => weight * site.Share).Sum() / weights.Sum();
    }

    /// <summary>
    /// Moves a zone's estimate toward the pool's, as far as the zone is likely to be alike, and less if the pool knows little
    /// more than it.
    /// </summary>
    private static MeanEstimate Lean(MeanEstimate own, MeanEstimate pool, double chanceOfDiffering)
    {
        var pull = LogSpread(own) == 0 ? 0 : (1 - chanceOfDiffering) * Math.Min(1, Math.Pow(LogSpread(own) / LogSpread(pool), 2) / 2);
        var seconds = own.Seconds * Math.Pow(pool.Seconds / own.Seconds, pull);
        return new(seconds, Math.Min(own.LowSeconds, seconds), Math.Max(own.HighSeconds, seconds));
    }

    private static double LogSpread(MeanEstimate estimate) =>
        Math.Log(estimate.HighSeconds / estimate.LowSeconds) / (2 * IntervalDeviations);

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

    /// <summary>A zone's means if it differs from the pool, and Laplace's approximation of the evidence that it does.</summary>
    private (RateEstimate Own, double LogBayesFactor) FitAlone(
        Evidence evidence, RateEstimate pool, double? statedFreeSeconds = null, double? statedBlockedSeconds = null)
    {
        var posterior = new Posterior(
            evidence.Bins, PriorOf(statedFreeSeconds, pool.Free, options.Free),
            PriorOf(statedBlockedSeconds, pool.Blocked, options.Blocked));
        var alike = new LogMeans(
            posterior.Free.Clamp(Math.Log(pool.Free.Seconds)), posterior.Blocked.Clamp(Math.Log(pool.Blocked.Seconds)));
        var peak = PeakSearch.Nearest(posterior, alike);
        var variances = posterior.Variances(peak);
        var widthLeft = posterior.Free.WidthLeft(variances.Free) * posterior.Blocked.WidthLeft(variances.Blocked);
        return (Describe(posterior, peak, evidence.Size), posterior.LogDensity(peak) - posterior.LogDensity(alike) + Math.Log(widthLeft));
    }

    /// <summary>A zone is like the pool, give or take how much zones differ and how unsure the pool itself is.</summary>
    private MeanPrior PriorOf(double? statedSeconds, MeanEstimate pool, MeanPrior range) => statedSeconds is { } seconds
        ? MeanPrior.Exactly(seconds)
        : MeanPrior.LogNormal(pool.Seconds, double.Hypot(options.ZoneLogSpread, LogSpread(pool)), range.LeastSeconds, range.MostSeconds);
}
