namespace Dispatch.Simulation.Generation;

/// <summary>SplitMix64 (Steele, Lea and Flood, 2014).</summary>
/// <remarks><see cref="Random"/> may change between .NET versions, and a seed's scenario must not.</remarks>
internal sealed class RandomStream(int seed, int stream)
{
    private ulong state = Mix(((ulong)(uint)stream << 32) | (uint)seed);

    /// <summary>From 0 up to, but not, 1.</summary>
    public double Uniform() => (Mix(state += 0x9E3779B97F4A7C15) >> 11) / (double)(1UL << 53);

    public bool Chance(double probability) => Uniform() < probability;

    public double Exponential(double mean) => -mean * Math.Log(1 - Uniform());

    public T OneOf<T>(IReadOnlyList<T> choices) => choices[(int)(Uniform() * choices.Count)];

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
