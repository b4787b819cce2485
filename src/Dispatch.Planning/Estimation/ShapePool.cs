using Dispatch.Planning.Blockages;

namespace Dispatch.Planning.Estimation;

/// <summary>
/// Weighs the shapes of durations for each of a site's zones. Most zones share the site's shape, and some have their own.
/// </summary>
public sealed class ShapePool
{
    // The chance that a zone has a shape of its own. It also limits what one odd zone can say about the rest.
    private const double OwnShapeChance = 0.1;

    private static readonly double[] Priors = [.. DurationShape.All.Select(shape => shape.Prior)];

    // For each shape, the chance that it is the site's.
    private readonly double[] siteWeights = [.. Priors];

    public ShapePool(IEnumerable<BlockageHistory> zones)
    {
        Span<double> likelihoods = stackalloc double[Priors.Length];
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

    /// <summary>
    /// Merges the shapes into one brief and one lasting kind of blockage, keeping the expected wait at the latest sighting.
    /// </summary>
    /// <param name="history">The history of one of the pool's zones.</param>
    public ZoneMemory MemoryOf(BlockageHistory history, ZoneRates rates, Sighting? lastSeen)
    {
        Span<double> weights = stackalloc double[Priors.Length];
        FillWeights(history, weights);

        var shapes = DurationShape.All;
        var fits = history.UsableFits();
        var brief = default(Blend);
        var lasting = default(Blend);
        var lastingTimeShare = 0.0;
        for (var index = 0; index < weights.Length; index++)
        {
            var odds = shapes[index].Odds(rates, weights[index], fits[index].LastingChance);
            brief = brief.Plus(odds.Brief);
            lasting = lasting.Plus(odds.Lasting);
            lastingTimeShare += weights[index] * shapes[index].LastingTimeShare;
        }

        var blockedChance = rates.BlockedShare;
        if (lastSeen is { } seen)
        {
            blockedChance = seen.Blocked ? 1 : 0;
        }

        var then = new ZoneForecast(brief.Odds(blockedChance, rates), lasting.Odds(blockedChance, rates));
        var briefShare = rates.BlockedShare * (1 - lastingTimeShare);
        var lastingShare = rates.BlockedShare * lastingTimeShare;
        return new ZoneMemory(lastSeen?.AtSeconds ?? 0, then, briefShare, lastingShare);
    }

    /// <summary>How likely a zone's sightings are if the site has a shape, given how likely they are if the zone has it.</summary>
    private static double Vote(double likelihood) => ((1 - OwnShapeChance) * likelihood) + OwnShapeChance;

    /// <summary>How likely each shape makes a zone's sightings, scaled so that the mean under the prior is 1.</summary>
    private static void FillLikelihoods(BlockageHistory history, Span<double> likelihoods)
    {
        var fits = history.UsableFits();
        var mean = 0.0;
        for (var shape = 0; shape < likelihoods.Length; shape++)
        {
            likelihoods[shape] = Math.Exp(fits[shape].LogLikelihood);
            mean += likelihoods[shape] * Priors[shape];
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

    /// <summary>For each shape, the chance that it is this zone's.</summary>
    private void FillWeights(BlockageHistory history, Span<double> weights)
    {
        Span<double> ownLikelihoods = stackalloc double[weights.Length];
        FillLikelihoods(history, ownLikelihoods);

        // First what the other zones say. This zone's vote is taken out, so as not to count its sightings twice.
        for (var shape = 0; shape < weights.Length; shape++)
        {
            weights[shape] = siteWeights[shape] / Vote(ownLikelihoods[shape]);
        }

        Normalise(weights);
        for (var shape = 0; shape < weights.Length; shape++)
        {
            weights[shape] = ownLikelihoods[shape] * double.Lerp(weights[shape], Priors[shape], OwnShapeChance);
        }

        Normalise(weights);
    }

    /// <summary>Several kinds of blockage, added up into one.</summary>
    private readonly record struct Blend(double Chance, double WaitSeconds)
    {
        public Blend Plus(BlockageOdds odds) => new(Chance + odds.Probability, WaitSeconds + (odds.Probability * odds.MeanSeconds));

        public BlockageOdds Odds(double blockedChance, ZoneRates rates) =>
            new(blockedChance * Chance, WaitSeconds > 0 ? WaitSeconds / Chance : rates.MeanBlockedSeconds);
    }
}
