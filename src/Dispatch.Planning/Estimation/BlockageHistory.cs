using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Dispatch.Planning.Blockages;

namespace Dispatch.Planning.Estimation;

/// <summary>How well one <see cref="DurationShape"/> explains a zone's sightings, and what it concludes from them.</summary>
/// <param name="LogLikelihood">The logarithm of the chance that the shape gave the sightings, less that of the best shape.</param>
/// <param name="LastingChance">The chance that the blockage last seen is a lasting one; or the next, if the zone was free.</param>
public readonly record struct ShapeFit(double LogLikelihood, double LastingChance);

/// <summary>
/// Learns from a zone's sightings whether its blockages are all much alike, or mostly brief with a few that last. Each candidate answer is
/// a shape (<see cref="DurationShape"/>), and is scored by how well it has predicted each sighting from those before.
/// </summary>
public sealed record BlockageHistory(ImmutableArray<ShapeFit> Fits)
{
    // No shape falls further behind the best than this, so a zone that changes its ways is followed.
    private const double MinLogLikelihood = -12;

    // Two sightings at the same instant may disagree. The chance of that would be zero, which has no logarithm, so both the time between
    // sightings and the chance have a floor.
    private const double MinIntervalSeconds = 0.001;
    private const double MinChance = 1e-100;

    public static BlockageHistory None { get; } = new([.. DurationShape.All.Select(shape => new ShapeFit(0, shape.LastingTimeShare))]);

    /// <summary>The fits in the order of <see cref="DurationShape.All"/>. A history stored for other shapes starts afresh.</summary>
    internal ImmutableArray<ShapeFit> UsableFits() => Fits.Length == None.Fits.Length ? Fits : None.Fits;

    /// <summary>This history with one more sighting.</summary>
    /// <param name="rates">The zone's mean free time and mean blockage, as they are now known.</param>
    public BlockageHistory With(Sighting? previous, Sighting next, ZoneRates rates)
    {
        var shapes = DurationShape.All;
        var before = UsableFits();
        var fits = new ShapeFit[shapes.Length];
        var bestLogLikelihood = double.NegativeInfinity;
        for (var index = 0; index < fits.Length; index++)
        {
            var shape = shapes[index];
            var step = new ShapeFit(LogLikelihood: 0, shape.LastingTimeShare);
            if (previous is { } from)
            {
                step = FitOfInterval(shape, before[index].LastingChance, from, next, rates);
            }

            var lastingChance = next.Blocked ? step.LastingChance : shape.LastingCountShare;
            fits[index] = new ShapeFit(before[index].LogLikelihood + step.LogLikelihood, lastingChance);
            bestLogLikelihood = Math.Max(bestLogLikelihood, fits[index].LogLikelihood);
        }

        foreach (ref var fit in fits.AsSpan())
        {
            fit = fit with { LogLikelihood = Math.Max(MinLogLikelihood, fit.LogLikelihood - bestLogLikelihood) };
        }

        return new BlockageHistory(ImmutableCollectionsMarshal.AsImmutableArray(fits));
    }

    /// <summary>How likely a shape makes the second sighting given the first, and the chance of a lasting blockage afterwards.</summary>
    private static ShapeFit FitOfInterval(DurationShape shape, double lastingChance, Sighting from, Sighting to, ZoneRates rates)
    {
        // All shapes agree on how long a zone stays free.
        if (to.Continuous && !from.Blocked)
        {
            return new ShapeFit(LogLikelihood: 0, shape.LastingCountShare);
        }

        var then = shape.Odds(rates, blockedChance: from.Blocked ? 1 : 0, lastingChance);
        var seconds = to.AtSeconds - from.AtSeconds;
        if (to.Continuous)
        {
            return FitOfWatchedBlockage(then, seconds, hasEnded: !to.Blocked);
        }

        var now = shape.After(Math.Max(seconds, MinIntervalSeconds), then, rates);
        var chanceOfSighting = Math.Max(MinChance, to.Blocked ? now.BlockedProbability : 1 - now.BlockedProbability);
        return new ShapeFit(Math.Log(chanceOfSighting), now.Lasting.Probability / chanceOfSighting);
    }

    /// <summary>
    /// The fit of a blockage that was in sight all the time. It works in logarithms, since after a long watch the chance of a brief
    /// blockage is too small for a double.
    /// </summary>
    private static ShapeFit FitOfWatchedBlockage(ZoneForecast then, double seconds, bool hasEnded)
    {
        var logBrief = LogChance(then.Brief);
        var logLasting = LogChance(then.Lasting);

        // This is log(e^logBrief + e^logLasting), arranged so that it cannot underflow.
        var logEither = Math.Max(logBrief, logLasting) + Math.Log(1 + Math.Exp(-Math.Abs(logBrief - logLasting)));
        return new ShapeFit(logEither, Math.Exp(logLasting - logEither));

        // The exponential distribution's density if the blockage has ended, and otherwise its chance of lasting this long.
        double LogChance(BlockageOdds odds) =>
            Math.Log(hasEnded ? odds.Probability / odds.MeanSeconds : odds.Probability) - (seconds / odds.MeanSeconds);
    }
}
