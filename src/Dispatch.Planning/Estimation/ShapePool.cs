using Dispatch.Planning.Blockages;

namespace Dispatch.Planning.Estimation;

/// <summary>Weighs the shapes of durations for each of a site's zones: most share the site's shape, and some have their own.</summary>
public sealed class ShapePool
{
    // This also limits what one odd zone can say about the rest.
    private const double OwnShapeChance = 0.1;

    private readonly double[] siteWeights = [.. DurationShape.All.Select(shape => shape.Prior)];

    public ShapePool(IEnumerable<BlockageHistory> zones)
    {
        Span<double> likelihoods = stackalloc double[siteWeights.Length];
        foreach (var zone in zones)
        {
            FillLikelihoods(zone, likelihoods);
            for (var shape = 0; shape < siteWeights.Length; shape++)
            {
                siteWeights[shape] *= Vote(likelihoods[shape]);
            }

            Normalise(siteWeights);
        }
    }

    /// <summary>Merges the shapes into one brief and one lasting kind, keeping the expected wait at the latest sighting.</summary>
    /// <param name="history">That of one of the pool's zones.</param>
    public ZoneMemory MemoryOf(BlockageHistory history, ZoneRates rates, Sighting? lastSeen)
    {
        Span<double> weights = stackalloc double[siteWeights.Length];
        FillWeights(history, weights);
        var (brief, lasting, lastingTimeShare) = (default(Blend), default(Blend), 0.0);
        for (var index = 0; index < weights.Length; index++)
        {
            var shape = DurationShape.All[index];
            var odds = shape.Odds(rates, weights[index], history[index].LastingChance);
            (brief, lasting) = (brief.Plus(odds.Brief), lasting.Plus(odds.Lasting));
            lastingTimeShare += weights[index] * shape.LastingTimeShare;
        }

        var blocked = lastSeen is { } seen ? (seen.Blocked ? 1 : 0) : rates.BlockedShare;
        var then = new ZoneForecast(brief.Odds(blocked, rates), lasting.Odds(blocked, rates));
        return new(lastSeen?.AtSeconds ?? 0, then, rates.BlockedShare * (1 - lastingTimeShare), rates.BlockedShare * lastingTimeShare);
    }

    /// <summary>How likely a zone's sightings are if the site has a shape, given how likely they are if the zone has it.</summary>
    private static double Vote(double likelihood) => ((1 - OwnShapeChance) * likelihood) + OwnShapeChance;

    /// <summary>Scaled so that their mean under the prior is 1.</summary>
    private static void FillLikelihoods(BlockageHistory history, Span<double> likelihoods)
    {
        var mean = 0.0;
        for (var shape = 0; shape < likelihoods.Length; shape++)
        {
            likelihoods[shape] = Math.Exp(history[shape].LogLikelihood);
            mean += likelihoods[shape] * DurationShape.All[shape].Prior;
        }

        foreach (ref var likelihood in likelihoods)
        {
            likelihood /= mean;
        }
    }

    private static void Normalise(Span<double> weights)
    {
        var sum = 0.0;
        foreach (var weight in weights)
        {
            sum += weight;
        }

        foreach (ref var weight in weights)
        {
            weight /= sum;
        }
    }

    private void FillWeights(BlockageHistory history, Span<double> weights)
    {
        Span<double> own = stackalloc double[weights.Length];
        FillLikelihoods(history, own);
        for (var shape = 0; shape < weights.Length; shape++)
        {
            // What the other zones say: this one's vote is taken out, so as not to count its sightings twice.
            weights[shape] = siteWeights[shape] / Vote(own[shape]);
        }

        Normalise(weights);
        for (var shape = 0; shape < weights.Length; shape++)
        {
            weights[shape] = own[shape] * double.Lerp(weights[shape], DurationShape.All[shape].Prior, OwnShapeChance);
        }

        Normalise(weights);
    }

    private readonly record struct Blend(double Chance, double WaitSeconds)
    {
        public Blend Plus(BlockageOdds odds) => new(Chance + odds.Probability, WaitSeconds + (odds.Probability * odds.MeanSeconds));

        public BlockageOdds Odds(double blockedChance, ZoneRates rates) =>
            new(blockedChance * Chance, WaitSeconds > 0 ? WaitSeconds / Chance : rates.MeanBlockedSeconds);
    }
}
