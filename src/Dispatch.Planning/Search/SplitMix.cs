namespace Dispatch.Planning.Search;

/// <summary>
/// SplitMix64. Unlike <see cref="Random"/>, it costs nothing to seed, and its sequence is the same in every version of .NET.
/// </summary>
internal sealed class SplitMix(ulong state)
{
    public int Below(int count) => (int)Math.BigMul(Next(), (ulong)count, out _);

    /// <summary>From 0 up to, but not, 1.</summary>
    public double Fraction() => (Next() >> 11) * (1.0 / (1L << 53));

    public void Shuffle<T>(Span<T> items)
    {
        for (var index = items.Length - 1; index > 0; index--)
        {
            var other = Below(index + 1);
            (items[index], items[other]) = (items[other], items[index]);
        }
    }

    public ulong Next()
    {
        var mixed = state += 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }
}
