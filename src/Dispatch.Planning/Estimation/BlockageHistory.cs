using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Dispatch.Planning.Blockages;

namespace Dispatch.Planning.Estimation;

/// <summary>What one shape of durations makes of a zone's sightings.</summary>
/// <param name="LogLikelihood">How well it has predicted them, relative to the best shape.</param>
/// <param name="LastingChance">That the blockage last seen is a lasting one; or the next, if the zone was free.</param>
public readonly record struct ShapeFit(double LogLikelihood, double LastingChance);

/// <summary>A three-state filter over all of a zone's sightings, run once for each shape of durations.</summary>
public sealed record BlockageHistory(ImmutableArray<ShapeFit> Fits)
{
    // No shape falls further behind than this, so a zone that changes its ways is followed.
    private const double LeastLogLikelihood = -12;

    // The model gives a change in no time at all no chance.
    private const double ShortestSeconds = 0.001;
    private const double LeastChance = 1e-100;

    public static BlockageHistory None { get; } = new([.. DurationShape.All.Select(shape => new ShapeFit(0, shape.LastingTimeShare))]);

    internal ShapeFit this[int shape] => (Fits.Length == None.Fits.Length ? Fits : None.Fits)[shape];

    /// <param name="rates">The zone's means as they are now known.</param>
    public BlockageHistory With(Sighting? previous, Sighting next, ZoneRates rates)
    {
        var (fits, best) = (new ShapeFit[DurationShape.All.Length], double.NegativeInfinity);
        for (var index = 0; index < fits.Length; index++)
        {
            var (shape, fit) = (DurationShape.All[index], this[index]);
            var step = previous is { } from ? Step(shape, fit.LastingChance, from, next, rates) : new(0, shape.LastingTimeShare);
            fits[index] = new(fit.LogLikelihood + step.LogLikelihood, next.Blocked ? step.LastingChance : shape.LastingCountShare);
            best = Math.Max(best, fits[index].LogLikelihood);
        }

        foreach (ref var fit in fits.AsSpan())
        {
            fit = fit with { LogLikelihood = Math.Max(LeastLogLikelihood, fit.LogLikelihood - best) };
        }

        return new(ImmutableCollectionsMarshal.AsImmutableArray(fits));
    }

    private static ShapeFit Step(DurationShape shape, double lastingChance, Sighting from, Sighting to, ZoneRates rates)
    {
        var then = shape.Odds(rates, from.Blocked ? 1 : 0, lastingChance);
        var seconds = to.AtSeconds - from.AtSeconds;
        if (to.Continuous)
        {
            // All shapes agree on how long a zone stays free.
            return from.Blocked ? Watched(then, seconds, ended: !to.Blocked) : new(0, shape.LastingCountShare);
        }

        var now = shape.After(Math.Max(seconds, ShortestSeconds), then, rates);
        var chance = Math.Max(LeastChance, to.Blocked ? now.BlockedProbability : 1 - now.BlockedProbability);
        return new(Math.Log(chance), now.Lasting.Probability / chance);
    }

    /// <summary>In logarithms, since a long watch leaves a brief blockage less chance than a double can hold.</summary>
    private static ShapeFit Watched(ZoneForecast then, double seconds, bool ended)
    {
        var (brief, lasting) = (LogChance(then.Brief), LogChance(then.Lasting));
        var either = Math.Max(brief, lasting) + Math.Log(1 + Math.Exp(-Math.Abs(brief - lasting)));
        return new(either, Math.Exp(lasting - either));

        double LogChance(BlockageOdds odds) =>
            Math.Log(ended ? odds.Probability / odds.MeanSeconds : odds.Probability) - (seconds / odds.MeanSeconds);
    }
}
