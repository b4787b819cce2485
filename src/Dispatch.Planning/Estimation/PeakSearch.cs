using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Dispatch.Planning.Estimation;

/// <summary>
/// Finds a zone's likeliest mean free time and mean blockage: the peak of a <see cref="Posterior"/>, which says how probable any two such
/// means are, given the sightings.
/// </summary>
/// <remarks>
/// Each mean's logarithm is one axis. For each mean free time that the outer search tries, an inner search finds the best mean blockage.
/// Searching one axis at a time keeps exactly to the ends of the means' ranges, where the peak often is if sightings are few.
/// </remarks>
internal static class PeakSearch
{
    private const int ScanPointsPerAxis = 8;
    private const int StartsFromScan = 3;
    private const double FirstStep = 0.25;
    private const double Accuracy = 1e-5;
    private const int MaxRootIterations = 100;

    /// <summary>
    /// The highest peak. With few sightings and no prior belief there can be several, so this climbs from the guess and also from the best
    /// points of a coarse grid.
    /// </summary>
    public static LogMeans Highest(Posterior posterior, LogMeans guess)
    {
        var scan =
            from free in ScanPoints(posterior.Free)
            from blocked in ScanPoints(posterior.Blocked)
            select new LogMeans(free, blocked);
        var bestOfScan = scan.OrderByDescending(posterior.LogDensity).Take(StartsFromScan);
        var peaks = bestOfScan.Prepend(guess).Select(start => Nearest(posterior, start));
        return peaks.MaxBy(posterior.LogDensity);
    }

    /// <summary>Climbs to the peak that lies uphill from a start.</summary>
    public static LogMeans Nearest(Posterior posterior, LogMeans start)
    {
        // Each inner search starts where the previous one ended.
        var bestBlocked = start.Blocked;
        var bestFree = Climb(free => posterior.Gradient(BestPointWith(free)).Free, start.Free, posterior.Free);
        return BestPointWith(bestFree);

        LogMeans BestPointWith(double free)
        {
            bestBlocked = Climb(blocked => posterior.Gradient(new LogMeans(free, blocked)).Blocked, bestBlocked, posterior.Blocked);
            return new LogMeans(free, bestBlocked);
        }
    }

    private static double[] ScanPoints(MeanPrior range) => Generate.LinearSpaced(ScanPointsPerAxis, range.MinLog, range.MaxLog);

    /// <summary>Goes uphill along one axis in doubling steps, until the slope turns or the range ends.</summary>
    private static double Climb(Func<double, double> slopeAt, double start, MeanPrior range)
    {
        var min = range.MinLog;
        var max = range.MaxLog;
        var here = Math.Clamp(start, min, max);
        var step = FirstStep * Math.Sign(slopeAt(here));
        while (true)
        {
            var next = Math.Clamp(here + step, min, max);
            if (next == here)
            {
                return here;
            }

            var hasPassedPeak = slopeAt(next) * step <= 0;
            if (hasPassedPeak)
            {
                return PeakBetween(slopeAt, here, next);
            }

            here = next;
            step *= 2;
        }
    }

    /// <summary>Finds where the slope is zero, by Brent's method. If that fails, the point before the peak stands.</summary>
    private static double PeakBetween(Func<double, double> slopeAt, double before, double after)
    {
        var lower = Math.Min(before, after);
        var upper = Math.Max(before, after);
        var isFound = Brent.TryFindRoot(slopeAt, lower, upper, Accuracy, MaxRootIterations, out var peak);
        return isFound ? peak : before;
    }
}
