using Dispatch.Planning.Blockages;

namespace Dispatch.Planning.Estimation;

/// <summary>
/// Works out how the lengths of each zone's blockages vary, with help from the site's other zones. Each candidate answer is a shape
/// (<see cref="DurationShape"/>): a mix of brief and lasting blockages. Most zones are taken to share one shape, the site's.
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
                siteWeights[shape] *= LikelihoodForSite(likelihoods[shape]);
            }

            Normalise(siteWeights);
        }
    }

    /// <summary>
    /// Makes a zone's forecast. The shapes are averaged, each by its chance of being the zone's, into one brief and one lasting kind of
    /// blockage that give the same expected wait at the latest sighting.
    /// </summary>
    /// <param name="history">One of the histories that the constructor was given, or that history with one more sighting.</param>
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

        // The forecast starts from the moment of the latest sighting.
        var then = new ZoneForecast(brief.Odds(blockedChance, rates), lasting.Odds(blockedChance, rates));
        var briefShare = rates.BlockedShare * (1 - lastingTimeShare);
        var lastingShare = rates.BlockedShare * lastingTimeShare;
        return new ZoneMemory(lastSeen?.AtSeconds ?? 0, then, briefShare, lastingShare);
    }

    /// <summary>How likely a zone's sightings are if the site has a shape, given how likely they are if the zone has it.</summary>
    private static double LikelihoodForSite(double likelihood) => ((1 - OwnShapeChance) * likelihood) + OwnShapeChance;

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

        // First, the site's shape as the other zones see it. This zone's factor is divided out, so as not to count its sightings twice.
        for (var shape = 0; shape < weights.Length; shape++)
        {
            weights[shape] = siteWeights[shape] / LikelihoodForSite(ownLikelihoods[shape]);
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
