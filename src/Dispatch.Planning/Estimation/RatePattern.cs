using Dispatch.Planning.Sites;
using MathNet.Numerics;

namespace Dispatch.Planning.Estimation;

/// <summary>How the rate of one kind of change (blocking, or clearing) varies over the week, and how far that is to be trusted.</summary>
/// <remarks>
/// A pattern is fitted to earlier days only, and earns trust by predicting today better than the flat rate does. So one bad morning makes
/// no pattern, and a zone without one keeps its flat rate.
/// </remarks>
/// <param name="PastGain">The logarithm of how much likelier the pattern made earlier days than the flat rate did.</param>
/// <param name="TodaysGain">The same for today.</param>
internal sealed record RatePattern(WeekTally Past, DayTally Today, double PastGain, double TodaysGain)
{
    // The pattern counts for nothing up to this gain, and for half at the next.
    private const double MinTrustedGain = 2;
    private const double EvenOddsGain = 4;

    // Blockages come in bursts, which makes a single day look like more evidence than it is.
    private const double MaxDailyGain = 7;

    // The gain has bounds, so that a zone that changes its ways is followed within days.
    private const double MinGain = -3;
    private const double MaxGain = 20;

    public static RatePattern None { get; } = new(WeekTally.None, DayTally.None, PastGain: 0, TodaysGain: 0);

    /// <summary>From 0, where the flat rate is used, to 1, where the pattern is used in full.</summary>
    public double Trust()
    {
        var gain = Gain();
        return gain <= MinTrustedGain ? 0 : SpecialFunctions.Logistic(gain - EvenOddsGain);
    }

    /// <summary>How many times the overall rate is to be expected in an hour of the week.</summary>
    public double FactorAt(int hourOfWeek)
    {
        var trust = Trust();
        return trust == 0 ? 1 : double.Lerp(1, Past.FactorAt(hourOfWeek), trust);
    }

    /// <summary>This pattern with some more time watched today, and the changes seen in it.</summary>
    public RatePattern With(LocalHour hour, int changes, double seconds)
    {
        // The log-likelihood ratio of a Poisson process at the pattern's rate to one at the flat rate.
        var factor = Past.FactorAt(hour.OfWeek);
        var gain = (changes * Math.Log(factor)) - (Past.MeanRate() * seconds * (factor - 1));
        return this with { Today = Today.With(hour.OfDay, changes, seconds), TodaysGain = TodaysGain + gain };
    }

    /// <summary>This pattern on a later day, with today's tally added to the past.</summary>
    public RatePattern MovedOn(int today, int laterDay)
    {
        var past = Past.With(Today, new LocalHour(today, OfDay: 0).OfWeek, laterDay - today);
        return new RatePattern(past, DayTally.None, Gain(), TodaysGain: 0);
    }

    private double Gain() => Math.Clamp(PastGain + Math.Clamp(TodaysGain, -MaxDailyGain, MaxDailyGain), MinGain, MaxGain);
}
