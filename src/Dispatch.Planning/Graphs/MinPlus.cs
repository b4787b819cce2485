using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dispatch.Planning.Graphs;

/// <summary>The two steps that shortest-path tables are made of, on vector instructions. The result is the same on any processor.</summary>
internal static class MinPlus
{
    /// <summary>Lowers each best time to the corresponding time plus an offset, where that is less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Relax(Span<double> best, ReadOnlySpan<double> times, double offset)
    {
        var bestVectors = MemoryMarshal.Cast<double, Vector<double>>(best);
        var timeVectors = MemoryMarshal.Cast<double, Vector<double>>(times)[..bestVectors.Length];
        var offsets = new Vector<double>(offset);
        for (var index = 0; index < bestVectors.Length; index++)
        {
            bestVectors[index] = Vector.MinNative(bestVectors[index], timeVectors[index] + offsets);
        }

        for (var index = bestVectors.Length * Vector<double>.Count; index < best.Length; index++)
        {
            best[index] = double.MinNative(best[index], times[index] + offset);
        }
    }

    /// <summary>The least sum of corresponding times; infinite if there are none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double LeastSum(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var least = double.PositiveInfinity;
        var firstVectors = MemoryMarshal.Cast<double, Vector<double>>(first);
        if (!firstVectors.IsEmpty)
        {
            var secondVectors = MemoryMarshal.Cast<double, Vector<double>>(second)[..firstVectors.Length];
            var leasts = new Vector<double>(least);
            for (var index = 0; index < firstVectors.Length; index++)
            {
                leasts = Vector.MinNative(leasts, firstVectors[index] + secondVectors[index]);
            }

            for (var lane = 0; lane < Vector<double>.Count; lane++)
            {
                least = double.MinNative(least, leasts[lane]);
            }
        }

        for (var index = firstVectors.Length * Vector<double>.Count; index < first.Length; index++)
        {
            least = double.MinNative(least, first[index] + second[index]);
        }

        return least;
    }
}
