using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Dispatch.Planning.Estimation;

/// <summary>The thesis's chapter 3: estimates a zone's mean free time and mean blockage from irregular sightings.</summary>
/// <remarks>
/// The means are first fitted to all zones together, which is called the pool. Each zone is then fitted by itself, and drawn toward the
/// pool as far as it is likely to be like the rest. That is judged by the zone's Bayes factor: how many times likelier its sightings are if
/// it has means of its own than if it has the pool's.
/// </remarks>
public sealed class RateEstimator(EstimationOptions options)
{
    // A zone counts for less in the pool if it has been blocked for longer than this, or changes more often than this. Otherwise one that
    // is very busy, stuck or flickering would speak for all the rest.
    private const double MaxPooledBlockedSeconds = 3600;
    private const double MinSecondsPerPooledChange = 60;

    // A 95% interval reaches this many standard deviations to each side.
    private static readonly double IntervalDeviations = Normal.InvCDF(mean: 0, stddev: 1, p: 0.975);

    // Three guesses at the share of a site's zones that are unlike the pool, smallest first. The prior favours a site whose zones are
    // alike: plans seize on any difference between zones, so one that is only noise costs more than a real one that is found late.
    private static readonly UnlikeShareCase[] UnlikeShareCases =
    [
        new(Share: 0.002, Prior: 0.9),
        new(Share: 0.1, Prior: 0.05),
        new(Share: 0.7, Prior: 0.05),
    ];

    /// <summary>Estimates the means of all zones taken together, and how many of the zones differ from that.</summary>
    public RateEstimate FitPool(IEnumerable<Evidence> zones)
    {
        var seenZones = zones.Where(zone => zone.Size.Observations > 0).ToList();
        var tally = new EvidenceTally();
        foreach (var zone in seenZones)
        {
            var weight = options.PerZone ? WeightInPool(zone.Size) : 1;
            tally.Add(zone, weight);
        }

        var posterior = new Posterior(tally.ToEvidence().Bins, options.Free, options.Blocked);
        var peak = PeakSearch.Highest(posterior, guess: LogMeans.Of(ZoneRates.Assumed));
        var pool = EstimateAt(peak, posterior.Variances(peak), posterior, tally.Size);
        if (!options.PerZone)
        {
            return pool;
        }

        var logBayesFactors = seenZones.Select(zone => FitAlone(zone, pool).LogBayesFactor);
        return pool with { UnlikeShare = EstimateUnlikeShare(logBayesFactors) };
    }

    /// <summary>Estimates one zone's means. A mean that the site states for the zone is kept, with an interval of no width.</summary>
    public RateEstimate FitZone(Zone zone, Evidence evidence, RateEstimate pool)
    {
        if (!options.PerZone)
        {
            return new RateEstimate(
                StatedOrPooled(zone.MeanFreeSeconds, pool.Free),
                StatedOrPooled(zone.MeanBlockedSeconds, pool.Blocked),
                evidence.Size);
        }

        // By Bayes's rule, the log-odds that the zone is unlike the pool are its prior log-odds plus its log Bayes factor.
        var (own, logBayesFactor) = FitAlone(evidence, pool, zone.MeanFreeSeconds, zone.MeanBlockedSeconds);
        var priorChanceUnlike = Math.Max(pool.UnlikeShare, UnlikeShareCases[0].Share);
        var chanceUnlike = SpecialFunctions.Logistic(logBayesFactor + SpecialFunctions.Logit(priorChanceUnlike));
        return own with
        {
            Free = DrawTowardPool(own.Free, pool.Free, chanceUnlike),
            Blocked = DrawTowardPool(own.Blocked, pool.Blocked, chanceUnlike),
        };
    }

    private static double WeightInPool(EvidenceSize size)
    {
        var weight = Math.Min(1, MaxPooledBlockedSeconds / size.BlockedSeconds);
        if (size.Changes == 0)
        {
            return weight;
        }

        var steadiness = size.WatchedSeconds / (size.Changes * MinSecondsPerPooledChange);
        return Math.Min(weight, steadiness * steadiness);
    }

    /// <summary>The posterior mean of the share of zones that are unlike the pool, given each zone's evidence that it is.</summary>
    private static double EstimateUnlikeShare(IEnumerable<double> logBayesFactors)
    {
        var chancesAtEvenOdds = logBayesFactors.Select(SpecialFunctions.Logistic).ToArray();
        var logWeights = Array.ConvertAll(UnlikeShareCases, shareCase => shareCase.LogPosterior(chancesAtEvenOdds));

        // The largest weight is scaled to 1, so that the weights cannot all underflow.
        var maxLogWeight = logWeights.Max();
        var weights = Array.ConvertAll(logWeights, logWeight => Math.Exp(logWeight - maxLogWeight));
        var weightedShares = weights.Zip(UnlikeShareCases, (weight, shareCase) => weight * shareCase.Share);
        return weightedShares.Sum() / weights.Sum();
    }

    /// <summary>Moves a zone's estimate toward the pool's, on the scale of logarithms.</summary>
    private static MeanEstimate DrawTowardPool(MeanEstimate own, MeanEstimate pool, double chanceUnlike)
    {
        // A stated mean has no spread, and stays. Any other moves less if the pool knows little more than the zone itself.
        var pull = 0.0;
        if (LogSpread(own) != 0)
        {
            var varianceRatio = Math.Pow(LogSpread(own) / LogSpread(pool), 2);
            pull = (1 - chanceUnlike) * Math.Min(1, varianceRatio / 2);
        }

        var seconds = own.Seconds * Math.Pow(pool.Seconds / own.Seconds, pull);
        return new MeanEstimate(seconds, Math.Min(own.LowSeconds, seconds), Math.Max(own.HighSeconds, seconds));
    }

    /// <summary>The standard deviation of the estimate's logarithm.</summary>
    private static double LogSpread(MeanEstimate estimate) =>
        Math.Log(estimate.HighSeconds / estimate.LowSeconds) / (2 * IntervalDeviations);

    private static MeanEstimate StatedOrPooled(double? statedSeconds, MeanEstimate pool)
    {
        if (statedSeconds is { } seconds)
        {
            return new MeanEstimate(seconds, seconds, seconds);
        }

        return pool;
    }

    private static RateEstimate EstimateAt(LogMeans peak, LogMeanVariances variances, Posterior posterior, EvidenceSize size) => new(
        EstimateAt(peak.Free, variances.Free, posterior.Free),
        EstimateAt(peak.Blocked, variances.Blocked, posterior.Blocked),
        size);

    private static MeanEstimate EstimateAt(double peak, double variance, MeanPrior range)
    {
        var halfWidth = IntervalDeviations * Math.Sqrt(variance);
        return new MeanEstimate(range.SecondsAt(peak), range.SecondsAt(peak - halfWidth), range.SecondsAt(peak + halfWidth));
    }

    /// <summary>Fits a zone on the assumption that it has means of its own.</summary>
    private OwnFit FitAlone(Evidence evidence, RateEstimate pool, double? statedFreeSeconds = null, double? statedBlockedSeconds = null)
    {
        var freePrior = ZonePrior(statedFreeSeconds, pool.Free, options.Free);
        var blockedPrior = ZonePrior(statedBlockedSeconds, pool.Blocked, options.Blocked);
        var posterior = new Posterior(evidence.Bins, freePrior, blockedPrior);
        var likePool = new LogMeans(freePrior.Clamp(Math.Log(pool.Free.Seconds)), blockedPrior.Clamp(Math.Log(pool.Blocked.Seconds)));
        var peak = PeakSearch.Nearest(posterior, likePool);
        var variances = posterior.Variances(peak);

        // By Laplace's approximation, the Bayes factor is the gain in density at the peak, times the share of the prior's width left.
        var logGain = posterior.LogDensity(peak) - posterior.LogDensity(likePool);
        var widthLeft = freePrior.WidthLeft(variances.Free) * blockedPrior.WidthLeft(variances.Blocked);
        return new OwnFit(EstimateAt(peak, variances, posterior, evidence.Size), logGain + Math.Log(widthLeft));
    }

    /// <summary>A zone's mean is the pool's, give or take how much zones differ and how unsure the pool itself is.</summary>
    private MeanPrior ZonePrior(double? statedSeconds, MeanEstimate pool, MeanPrior range)
    {
        if (statedSeconds is { } seconds)
        {
            return MeanPrior.Exactly(seconds);
        }

        var logSpread = double.Hypot(options.ZoneLogSpread, LogSpread(pool));
        return MeanPrior.LogNormal(pool.Seconds, logSpread, range.LeastSeconds, range.MostSeconds);
    }

    /// <summary>A zone's means if it is unlike the pool, and the evidence that it is.</summary>
    private readonly record struct OwnFit(RateEstimate Estimate, double LogBayesFactor);

    /// <summary>The hypothesis that a given share of the site's zones is unlike the pool, with its chance beforehand.</summary>
    private sealed record UnlikeShareCase(double Share, double Prior)
    {
        /// <summary>The logarithm of the hypothesis's chance after the sightings, up to a constant.</summary>
        /// <param name="chancesAtEvenOdds">For each zone, the chance that it is unlike the pool if the odds were even beforehand.</param>
        public double LogPosterior(double[] chancesAtEvenOdds)
        {
            var logLikelihood = chancesAtEvenOdds.Sum(chance => Math.Log(double.Lerp(1 - chance, chance, Share)));
            return Math.Log(Prior) + logLikelihood;
        }
    }
}
