using System.Collections.Immutable;
using Dispatch.Planning.Blockages;

namespace Dispatch.Planning.Estimation;

/// <summary>
/// One guess at how the lengths of a zone's blockages vary about their mean. Blockages are of two kinds, brief and lasting, each with
/// exponential lengths, and a shape says how common and how long the lasting ones are.
/// </summary>
/// <param name="LastingTimeShare">The share of blocked time that lasting blockages take.</param>
/// <param name="LastingFactor">How many times longer a lasting blockage is than the average blockage.</param>
/// <param name="Prior">The shape's chance before anything is seen.</param>
internal readonly record struct DurationShape(double LastingTimeShare, double LastingFactor, double Prior)
{
    // The prior chance of all the mixtures together, in which lasting blockages are an everyday thing, and of each breakdown, in which they
    // are very rare and very long.
    private const double MixturesPrior = 0.15;
    private const double BreakdownPrior = 0.02;

    /// <summary>
    /// The shapes that are tried. A stored <see cref="BlockageHistory"/> goes by position in this list, and starts afresh if its length
    /// changes.
    /// </summary>
    public static ImmutableArray<DurationShape> All { get; } = ListShapes();

    /// <summary>The share of blockages that are lasting.</summary>
    public double LastingCountShare => LastingTimeShare / LastingFactor;

    /// <summary>Splits a zone's chance of being blocked into the two kinds, each with its mean length under this shape.</summary>
    public ZoneForecast Odds(ZoneRates rates, double blockedChance, double lastingIfBlocked)
    {
        // Brief blockages make up the rest of the blocked time and the rest of the count, which fixes their mean.
        var briefMeanSeconds = rates.MeanBlockedSeconds * (1 - LastingTimeShare) / (1 - LastingCountShare);
        var brief = new BlockageOdds(blockedChance * (1 - lastingIfBlocked), briefMeanSeconds);
        var lasting = new BlockageOdds(blockedChance * lastingIfBlocked, rates.MeanBlockedSeconds * LastingFactor);
        return new ZoneForecast(brief, lasting);
    }

    /// <summary>What a forecast becomes after some seconds in which the zone is not seen.</summary>
    public ZoneForecast After(double seconds, ZoneForecast then, ZoneRates rates)
    {
        var briefShare = rates.BlockedShare * (1 - LastingTimeShare);
        var lastingShare = rates.BlockedShare * LastingTimeShare;
        return new ZoneMemory(sinceSeconds: 0, then, briefShare, lastingShare).ForecastAt(seconds);
    }

    private static ImmutableArray<DurationShape> ListShapes()
    {
        double[] countShares = [1 / 4.0, 1 / 12.0, 1 / 36.0];
        double[] timeShares = [0.5, 0.7, 0.9];
        var mixtures =
            from count in countShares
            from time in timeShares
            select new DurationShape(time, time / count, MixturesPrior * count / countShares.Sum() / timeShares.Length);

        // Breakdowns are so rare that they hardly change an ordinary forecast, and ordinary sightings never rule them out. While a zone
        // stays blocked, each longer one in turn becomes the likeliest, so the expected wait keeps growing.
        double[] breakdownFactors = [30, 300, 3000];
        var breakdowns = breakdownFactors.Select(factor => new DurationShape(0.3 / factor, factor, BreakdownPrior));

        var priorLeft = 1 - MixturesPrior - (breakdownFactors.Length * BreakdownPrior);
        var exponential = new DurationShape(LastingTimeShare: 0, LastingFactor: 1, priorLeft);
        return [exponential, .. mixtures, .. breakdowns];
    }
}
