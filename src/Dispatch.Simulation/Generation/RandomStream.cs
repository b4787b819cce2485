namespace Dispatch.Simulation.Generation;

/// <summary>Random numbers by SplitMix64 (Steele, Lea and Flood, 2014). One seed gives many streams, told apart by number.</summary>
/// <remarks><see cref="Random"/> is not used because it may change between .NET versions, and a seed's scenario must not.</remarks>
internal sealed class RandomStream(int seed, int stream)
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;
    private const int BitsInDouble = 53;

    private ulong state = Mix(((ulong)(uint)stream << 32) | (uint)seed);

    /// <summary>A number that is at least 0 and less than 1.</summary>
    public double Uniform()
    {
        state += GoldenGamma;
        var topBits = Mix(state) >> (64 - BitsInDouble);
        return topBits / (double)(1UL << BitsInDouble);
    }

    public bool Chance(double probability) => Uniform() < probability;

    /// <summary>Inverts the exponential distribution's cumulative function at a uniform number.</summary>
    public double Exponential(double mean) => -mean * Math.Log(1 - Uniform());

    public T OneOf<T>(IReadOnlyList<T> choices) => choices[(int)(Uniform() * choices.Count)];

    /// <summary>SplitMix64's output function, with its published constants.</summary>
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
