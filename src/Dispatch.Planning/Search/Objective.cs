using System.Runtime.CompilerServices;

namespace Dispatch.Planning.Search;

/// <summary>What a plan costs, in seconds of a routine task's delay.</summary>
/// <remarks>
/// A delivery's time is a certain part plus a wait, of which only the mean is known. The wait is taken to be either nothing or,
/// as blockages are, exponential. That gives the chance of being late and the expected lateness in closed form.
/// </remarks>
/// <param name="TypicalWaitSeconds">The mean of a wait that does happen; 0 takes every time as certain.</param>
/// <param name="DrivingPrice">The price of a second of driving.</param>
/// <param name="SwitchPrice">What moving a task to another robot must gain.</param>
internal sealed record Objective(double TypicalWaitSeconds, double DrivingPrice, double SwitchPrice)
{
    public const double LatePrice = 15_000;
    private const double LatenessPrice = 4;

    // However many tasks could be saved by it, none is put off for ever.
    private const double SquaredLatenessPrice = 0.002;

    // Tasks yet to come make even a clear trip uncertain by this share.
    private const double Unforeseen = 0.03;

    public static Objective DelayAlone { get; } = new(0, 0, 0);

    /// <param name="seconds">The expected time of delivery.</param>
    /// <param name="waitSeconds">The part of it that is expected waits.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Price(Job job, double seconds, double waitSeconds)
    {
        var (chance, lateness) = Risk(job, seconds, waitSeconds);
        return job.Weight * (seconds - job.EarliestSeconds + (LatePrice * chance)
            + (lateness * (LatenessPrice + (SquaredLatenessPrice * lateness))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double LateChance, double LatenessSeconds) Risk(Job job, double seconds, double waitSeconds)
    {
        if (TypicalWaitSeconds == 0)
        {
            return seconds > job.DeadlineSeconds ? (1, seconds - job.DeadlineSeconds) : (0, 0);
        }

        var certain = seconds - waitSeconds;
        var slack = job.DeadlineSeconds - certain;
        var wait = waitSeconds + (Unforeseen * certain);
        if (slack < 0)
        {
            return (1, wait - slack);
        }

        var scale = Math.Sqrt((TypicalWaitSeconds * TypicalWaitSeconds) + (wait * wait));
        var lateness = wait * Decay(slack / scale);
        return (lateness / scale, lateness);
    }

    /// <summary>Close to e^-x, from arithmetic alone, so that it is quick and the same on every machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Decay(double x)
    {
        var part = x / 4;
        var root = 1 + (part * (1 + (part * (0.5 + (part / 6)))));
        return 1 / (root * root * root * root);
    }
}
