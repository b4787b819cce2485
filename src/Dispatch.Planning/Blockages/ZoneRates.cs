namespace Dispatch.Planning.Blockages;

/// <summary>How a zone blocks and clears: free and blocked spells alternate, with exponential lengths that have these means.</summary>
/// <remarks>
/// The thesis calls this an M/M/1/1 queue, which blocks at the rate λ = 1 / mean free time and clears at μ = 1 / mean blockage.
/// </remarks>
public readonly record struct ZoneRates(double MeanFreeSeconds, double MeanBlockedSeconds)
{
    /// <summary>What is assumed of a zone that nothing is known about: the middle case of the thesis's study of scarce blockages.</summary>
    public static ZoneRates Assumed { get; } = new(MeanFreeSeconds: 700, MeanBlockedSeconds: 200);

    /// <summary>The share of all time that the zone is blocked, λ/(λ+μ).</summary>
    public double BlockedShare => MeanBlockedSeconds / (MeanFreeSeconds + MeanBlockedSeconds);

    /// <summary>
    /// The chance of being blocked some time after a sighting (the thesis's equation 2.4). It starts at 1 or 0, as seen, and settles
    /// exponentially on <see cref="BlockedShare"/>.
    /// </summary>
    public double BlockedProbability(bool wasBlocked, double elapsedSeconds)
    {
        // The sighting is forgotten at the rate λ+μ, and the long-run share takes its place.
        var forgettingRate = (1 / MeanFreeSeconds) + (1 / MeanBlockedSeconds);
        var remembered = Math.Exp(-elapsedSeconds * forgettingRate);
        var fromLongRun = BlockedShare * (1 - remembered);
        return wasBlocked ? fromLongRun + remembered : fromLongRun;
    }
}
