using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dispatch.Planning.Graphs;

/// <summary>
/// Adds rows of travel times and takes minimums, which is the inner loop of finding quickest paths. It uses vector instructions, and the
/// result is the same on any processor.
/// </summary>
/// <remarks>Each method takes whole vectors first, and then the elements that are left over one by one.</remarks>
internal static class MinPlus
{
    /// <summary>Sets each <c>best[i]</c> to the lesser of itself and <c>times[i] + offset</c>.</summary>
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

    /// <summary>
    /// As <see cref="Relax"/>, for as many entries as <paramref name="times"/> has. Each time has a part, which goes with it: wherever
    /// <c>best[i]</c> is lowered, <c>bestParts[i]</c> becomes <c>parts[i] + offsetPart</c>.
    /// </summary>
    public static void RelaxWithParts(
        Span<double> best, Span<double> bestParts, ReadOnlySpan<double> times, ReadOnlySpan<double> parts, double offset, double offsetPart)
    {
        var timeVectors = MemoryMarshal.Cast<double, Vector<double>>(times);
        var partVectors = MemoryMarshal.Cast<double, Vector<double>>(parts)[..timeVectors.Length];
        var bestVectors = MemoryMarshal.Cast<double, Vector<double>>(best)[..timeVectors.Length];
        var bestPartVectors = MemoryMarshal.Cast<double, Vector<double>>(bestParts)[..timeVectors.Length];
        var offsets = new Vector<double>(offset);
        var offsetParts = new Vector<double>(offsetPart);
        for (var index = 0; index < timeVectors.Length; index++)
        {
            var sums = timeVectors[index] + offsets;
            var isLower = Vector.LessThan(sums, bestVectors[index]);
            bestVectors[index] = Vector.MinNative(bestVectors[index], sums);
            bestPartVectors[index] = Vector.ConditionalSelect(isLower, partVectors[index] + offsetParts, bestPartVectors[index]);
        }

        for (var index = timeVectors.Length * Vector<double>.Count; index < times.Length; index++)
        {
            if (times[index] + offset < best[index])
            {
                best[index] = times[index] + offset;
                bestParts[index] = parts[index] + offsetPart;
            }
        }
    }

    /// <summary>The first index at which <c>first[i] + second[i]</c> is a given sum; the spans' length if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexOfSum(ReadOnlySpan<double> first, ReadOnlySpan<double> second, double sum)
    {
        var firstVectors = MemoryMarshal.Cast<double, Vector<double>>(first);
        var secondVectors = MemoryMarshal.Cast<double, Vector<double>>(second)[..firstVectors.Length];
        var sums = new Vector<double>(sum);
        var vector = 0;
        while (vector < firstVectors.Length && !Vector.EqualsAny(firstVectors[vector] + secondVectors[vector], sums))
        {
            vector++;
        }

        var index = vector * Vector<double>.Count;
        while (index < first.Length && first[index] + second[index] != sum)
        {
            index++;
        }

        return index;
    }

    /// <summary>The smallest <c>first[i] + second[i]</c>. It is infinite if the spans are empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double MinSum(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var min = double.PositiveInfinity;
        var firstVectors = MemoryMarshal.Cast<double, Vector<double>>(first);
        if (!firstVectors.IsEmpty)
        {
            var secondVectors = MemoryMarshal.Cast<double, Vector<double>>(second)[..firstVectors.Length];
            var minOfLane = new Vector<double>(min);
            for (var index = 0; index < firstVectors.Length; index++)
            {
                minOfLane = Vector.MinNative(minOfLane, firstVectors[index] + secondVectors[index]);
            }

            for (var lane = 0; lane < Vector<double>.Count; lane++)
            {
                min = double.MinNative(min, minOfLane[lane]);
            }
        }

        for (var index = firstVectors.Length * Vector<double>.Count; index < first.Length; index++)
        {
            min = double.MinNative(min, first[index] + second[index]);
        }

        return min;
    }
}
