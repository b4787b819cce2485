using System.Runtime.CompilerServices;

namespace Dispatch.Planning.Search;

/// <summary>
/// What the adaptive policy's search minimises: each job's (task's) delay and risk of being late, plus driving and moving tasks between
/// robots. Every price is in seconds of a routine task's delay.
/// </summary>
/// <remarks>
/// A delivery's time is a certain part plus a wait at blocked zones, of which only the mean is known. The wait is taken to be either
/// nothing or, as blockages are, exponential. That gives the chance of being late and the expected lateness in closed form.
/// </remarks>
/// <param name="TypicalWaitSeconds">The mean of a wait that does happen. With 0, every time is taken as certain.</param>
/// <param name="DrivingPrice">The price of a second of driving.</param>
/// <param name="SwitchPrice">What moving a task to another robot must gain.</param>
internal sealed record Objective(double TypicalWaitSeconds, double DrivingPrice, double SwitchPrice)
{
    /// <summary>The price of a task that is sure to be late, however slightly.</summary>
    public const double LatePrice = 15_000;

    /// <summary>The price of each second of lateness, on top of that of the delay.</summary>
    public const double LatenessPrice = 5;

    // Tasks yet to come make even a clear trip uncertain, by this share of its time.
    private const double UnforeseenShare = 0.07;

    /// <summary>Prices no risk, driving or switching, for comparing the search with other solvers.</summary>
    public static Objective DelayAlone { get; } = new(TypicalWaitSeconds: 0, DrivingPrice: 0, SwitchPrice: 0);

    /// <summary>The price of a job's delay, of its chance of being late, and of its expected lateness.</summary>
    /// <param name="deliveredSeconds">The expected time of delivery.</param>
    /// <param name="waitSeconds">The part of that time which is expected waits.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Price(Job job, double deliveredSeconds, double waitSeconds)
    {
        var (lateChance, latenessSeconds) = Risk(job, deliveredSeconds, waitSeconds);
        var delaySeconds = deliveredSeconds - job.EarliestSeconds;
        return job.Weight * (delaySeconds + (LatePrice * lateChance) + (LatenessPrice * latenessSeconds));
    }

    /// <summary>A job's chance of being late, and its expected lateness.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double LateChance, double LatenessSeconds) Risk(Job job, double deliveredSeconds, double waitSeconds)
    {
        if (TypicalWaitSeconds == 0)
        {
            var isLate = deliveredSeconds > job.DeadlineSeconds;
            return isLate ? (1, deliveredSeconds - job.DeadlineSeconds) : (0, 0);
        }

        var certainSeconds = deliveredSeconds - waitSeconds;
        var slackSeconds = job.DeadlineSeconds - certainSeconds;
        var meanWaitSeconds = waitSeconds + (UnforeseenShare * certainSeconds);
        if (slackSeconds < 0)
        {
            return (1, meanWaitSeconds - slackSeconds);
        }

        // A wait that does happen is exponential with a mean of `scale`: about the typical wait, but never below the overall mean.
        // It happens with the chance mean / scale, outlasts the slack with the chance e^(-slack / scale), and then lasts `scale` more.
        var scaleSeconds = Math.Sqrt((TypicalWaitSeconds * TypicalWaitSeconds) + (meanWaitSeconds * meanWaitSeconds));
        var latenessSeconds = meanWaitSeconds * ExpOfMinus(slackSeconds / scaleSeconds);
        return (latenessSeconds / scaleSeconds, latenessSeconds);
    }

    /// <summary>Close to e^-x, from arithmetic alone, so that it is quick and the same on every machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ExpOfMinus(double x)
    {
        // The fourth root of e^x is e^(x/4), which is taken from its Taylor series up to the cube.
        var quarter = x / 4;
        var root = 1 + (quarter * (1 + (quarter * (0.5 + (quarter / 6)))));
        return 1 / (root * root * root * root);
    }
}
