using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Dispatch.Planning.Blockages;

namespace Dispatch.Planning.Estimation;

/// <summary>What one shape of durations makes of a zone's sightings.</summary>
/// <param name="LogLikelihood">How well the shape has predicted them, relative to the best shape.</param>
/// <param name="LastingChance">The chance that the blockage last seen is a lasting one; or the next, if the zone was free.</param>
public readonly record struct ShapeFit(double LogLikelihood, double LastingChance);

/// <summary>
/// Says how well each shape of durations fits a zone's sightings. For each shape, a filter follows the zone through three states: free,
/// briefly blocked and lastingly blocked.
/// </summary>
public sealed record BlockageHistory(ImmutableArray<ShapeFit> Fits)
{
    // No shape falls further behind the best than this, so a zone that changes its ways is followed.
    private const double MinLogLikelihood = -12;

    // The model gives a change in no time at all no chance, and a chance of zero has no logarithm.
    private const double MinIntervalSeconds = 0.001;
    private const double MinChance = 1e-100;

    public static BlockageHistory None { get; } = new([.. DurationShape.All.Select(shape => new ShapeFit(0, shape.LastingTimeShare))]);

    /// <summary>The fits in the order of <see cref="DurationShape.All"/>. A history stored for other shapes starts afresh.</summary>
    internal ImmutableArray<ShapeFit> UsableFits() => Fits.Length == None.Fits.Length ? Fits : None.Fits;

    /// <summary>This history with one more sighting.</summary>
    /// <param name="rates">The zone's means as they are now known.</param>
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

    /// <summary>Works in logarithms, since a long watch leaves a brief blockage less chance than a double can hold.</summary>
    private static ShapeFit FitOfWatchedBlockage(ZoneForecast then, double seconds, bool hasEnded)
    {
        var logBrief = LogChance(then.Brief);
        var logLasting = LogChance(then.Lasting);
        var logEither = Math.Max(logBrief, logLasting) + Math.Log(1 + Math.Exp(-Math.Abs(logBrief - logLasting)));
        return new ShapeFit(logEither, Math.Exp(logLasting - logEither));

        // The exponential distribution's density if the blockage has ended, and otherwise its chance of lasting this long.
        double LogChance(BlockageOdds odds) =>
            Math.Log(hasEnded ? odds.Probability / odds.MeanSeconds : odds.Probability) - (seconds / odds.MeanSeconds);
    }
}
