using System.Collections.Immutable;
using Dispatch.Planning.Blockages;

namespace Dispatch.Planning.Estimation;

/// <summary>A way for blockages' lengths to spread about their mean: a mixture of two exponentials, a brief and a lasting one.</summary>
/// <param name="LastingTimeShare">The share of blocked time that lasting blockages take.</param>
/// <param name="LastingFactor">Their mean, in means of all blockages.</param>
/// <param name="Prior">The shape's chance before anything is seen.</param>
internal readonly record struct DurationShape(double LastingTimeShare, double LastingFactor, double Prior)
{
    private const double MixturesPrior = 0.15;
    private const double BreakdownPrior = 0.02;

    /// <summary>Stored histories go by position in this list, and start afresh if its length changes.</summary>
    public static ImmutableArray<DurationShape> All { get; } = Family();

    /// <summary>The share of blockages that are lasting.</summary>
    public double LastingCountShare => LastingTimeShare / LastingFactor;

    public ZoneForecast Odds(ZoneRates rates, double blockedChance, double lastingIfBlocked) => new(
        new(blockedChance * (1 - lastingIfBlocked), rates.MeanBlockedSeconds * (1 - LastingTimeShare) / (1 - LastingCountShare)),
        new(blockedChance * lastingIfBlocked, rates.MeanBlockedSeconds * LastingFactor));

    public ZoneForecast After(double seconds, ZoneForecast then, ZoneRates rates) =>
        new ZoneMemory(0, then, rates.BlockedShare * (1 - LastingTimeShare), rates.BlockedShare * LastingTimeShare).ForecastAt(seconds);

    private static ImmutableArray<DurationShape> Family()
    {
        double[] countShares = [1 / 4.0, 1 / 12.0, 1 / 36.0];
        double[] timeShares = [0.5, 0.7, 0.9];
        var mixtures =
            from count in countShares
            from time in timeShares
            select new DurationShape(time, time / count, MixturesPrior * count / countShares.Sum() / timeShares.Length);

        // Too rare for ordinary data to rule out or for ordinary waits to feel. Each takes over in turn while a zone stays blocked.
        double[] breakdownFactors = [30, 300, 3000];
        var breakdowns = breakdownFactors.Select(factor => new DurationShape(0.3 / factor, factor, BreakdownPrior));

        var exponential = new DurationShape(0, 1, 1 - MixturesPrior - (breakdownFactors.Length * BreakdownPrior));
        return [exponential, .. mixtures, .. breakdowns];
    }
}
