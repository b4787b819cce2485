namespace Dispatch.Planning.Search;

/// <summary>
/// The random number generator SplitMix64. Unlike <see cref="Random"/>, it costs nothing to seed, and its sequence is the same in
/// every version of .NET.
/// </summary>
internal sealed class SplitMix(ulong state)
{
    private const int BitsInDouble = 53;

    /// <summary>A whole number from 0 up to, but not including, the count.</summary>
    public int Below(int count) => (int)Math.BigMul(Next(), (ulong)count, out _);

    /// <summary>A number from 0 up to, but not including, 1.</summary>
    public double Fraction() => (Next() >> (64 - BitsInDouble)) * (1.0 / (1L << BitsInDouble));

    /// <summary>The Fisher-Yates shuffle.</summary>
    public void Shuffle<T>(Span<T> items)
    {
        for (var index = items.Length - 1; index > 0; index--)
        {
            var other = Below(index + 1);
            (items[index], items[other]) = (items[other], items[index]);
        }
    }

    /// <summary>64 random bits. The constants are those of the published algorithm.</summary>
    public ulong Next()
    {
        state += 0x9E3779B97F4A7C15;
        var mixed = (state ^ (state >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }
}
