namespace Dispatch.Planning.Blockages;

/// <summary>How a zone blocks and clears: the thesis's M/M/1/1 queue, by its means 1/λ and 1/μ.</summary>
public readonly record struct ZoneRates(double MeanFreeSeconds, double MeanBlockedSeconds)
{
    /// <summary>What is assumed of a zone that nothing is known about: the middle of the thesis's scarce blockages.</summary>
    public static ZoneRates Assumed { get; } = new(MeanFreeSeconds: 700, MeanBlockedSeconds: 200);

    /// <summary>The share of all time that the zone is blocked, λ/(λ+μ).</summary>
    public double BlockedShare => MeanBlockedSeconds / (MeanFreeSeconds + MeanBlockedSeconds);

    /// <summary>Equation 2.4: the chance of being blocked some time after a sighting.</summary>
    public double BlockedProbability(bool wasBlocked, double elapsedSeconds)
    {
        // The sighting is forgotten at the rate λ+μ, and the long-run share takes its place.
        var forgettingRate = (1 / MeanFreeSeconds) + (1 / MeanBlockedSeconds);
        var remembered = Math.Exp(-elapsedSeconds * forgettingRate);
        var fromLongRun = BlockedShare * (1 - remembered);
        return wasBlocked ? fromLongRun + remembered : fromLongRun;
    }
}
