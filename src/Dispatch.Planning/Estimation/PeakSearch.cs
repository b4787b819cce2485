using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Dispatch.Planning.Estimation;

/// <summary>
/// Finds where a posterior is highest. One search nested in another keeps to the bounds exactly, where thin data often peaks.
/// </summary>
internal static class PeakSearch
{
    private const int ScanSteps = 8;
    private const int ScanStarts = 3;
    private const double FirstStep = 0.25;
    private const double Accuracy = 1e-5;

    /// <summary>Thin data under a flat prior can have several peaks, so this also climbs from the best points of a coarse scan.</summary>
    public static LogMeans Highest(Posterior posterior, LogMeans guess)
    {
        var scan =
            from free in Generate.LinearSpaced(ScanSteps, posterior.Free.LeastLog, posterior.Free.MostLog)
            from blocked in Generate.LinearSpaced(ScanSteps, posterior.Blocked.LeastLog, posterior.Blocked.MostLog)
            select new LogMeans(free, blocked);
        return scan.OrderByDescending(posterior.LogDensity).Take(ScanStarts).Prepend(guess)
            .Select(start => Nearest(posterior, start))
            .MaxBy(posterior.LogDensity);
    }

    public static LogMeans Nearest(Posterior posterior, LogMeans start)
    {
        var blocked = start.Blocked;
        var free = Climb(at => posterior.Gradient(Ridge(at)).Free, start.Free, posterior.Free);
        return Ridge(free);

        LogMeans Ridge(double logFree)
        {
            blocked = Climb(at => posterior.Gradient(new(logFree, at)).Blocked, blocked, posterior.Blocked);
            return new(logFree, blocked);
        }
    }

    /// <summary>Goes uphill in growing steps until the slope turns or the range ends.</summary>
    private static double Climb(Func<double, double> slope, double start, MeanPrior range)
    {
        var (least, most) = (range.LeastLog, range.MostLog);
        var at = Math.Clamp(start, least, most);
        for (var step = FirstStep * Math.Sign(slope(at)); Math.Clamp(at + step, least, most) is var next && next != at; step *= 2)
        {
            if (slope(next) * step <= 0)
            {
                return Brent.TryFindRoot(
                    slope, Math.Min(at, next), Math.Max(at, next), Accuracy, maxIterations: 100, out var root) ? root : at;
            }

            at = next;
        }

        return at;
    }
}
