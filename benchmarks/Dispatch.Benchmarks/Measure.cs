using System.Diagnostics;

namespace Dispatch.Benchmarks;

internal static class Measure
{
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(2);

    public static double Seconds(Action work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    public static long AllocatedBytes(Action work)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        work();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    /// <summary>Repeats the work until the JIT has optimised it.</summary>
    public static void Warm(Action work)
    {
        for (var spent = 0.0; spent < WarmUp.TotalSeconds; spent += Seconds(work))
        {
        }
    }

    /// <summary>Times the rivals in turn, so that a busy moment of the machine falls on all of them.</summary>
    public static double[] MedianSeconds(int rounds, params Action[] rivals)
    {
        var times = Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(rivals, Seconds)).ToList();
        return [.. rivals.Select((_, rival) => Median(times.Select(round => round[rival])))];
    }

    /// <summary>The time that all threads spend on the work, which a busy machine changes little.</summary>
    public static double MedianProcessorSeconds(int rounds, Action work) => Median(Enumerable.Range(0, rounds).Select(_ =>
    {
        var before = Environment.CpuUsage.TotalTime;
        work();
        return (Environment.CpuUsage.TotalTime - before).TotalSeconds;
    }));

    public static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted[sorted.Count / 2];
    }
}
