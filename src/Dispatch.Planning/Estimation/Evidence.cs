using System.Collections.Immutable;
using Dispatch.Planning.Blockages;

namespace Dispatch.Planning.Estimation;

/// <summary>
/// A count of like intervals. An interval is the time between two successive sightings of a zone, and those in one bin began in the same
/// state, ended in the same state, and were of about the same length.
/// </summary>
/// <param name="Count">How many there were. It is fractional once old evidence has faded.</param>
/// <param name="Seconds">Their summed length.</param>
public readonly record struct IntervalBin(bool FromBlocked, bool ToBlocked, double Count, double Seconds);

/// <summary>How much has been seen since the first sighting.</summary>
/// <param name="BlockedSeconds">The part of the watched time that lay between two sightings of a blockage.</param>
public readonly record struct EvidenceSize(long Observations, long Changes, double WatchedSeconds, double BlockedSeconds)
{
    private const double GrowthWorthAFit = 1.1;
    private const double MinNewSeconds = 10;

    public EvidenceSize Plus(EvidenceSize more) => new(
        Observations + more.Observations,
        Changes + more.Changes,
        WatchedSeconds + more.WatchedSeconds,
        BlockedSeconds + more.BlockedSeconds);

    /// <summary>
    /// Whether enough is new since the last estimate (a fit) to be worth another. The number of fits thus grows with the logarithm of the
    /// data.
    /// </summary>
    public bool HasOutgrown(EvidenceSize fitted) =>
        Changes > fitted.Changes * GrowthWorthAFit
        || WatchedSeconds > (fitted.WatchedSeconds * GrowthWorthAFit) + MinNewSeconds
        || BlockedSeconds > (fitted.BlockedSeconds * GrowthWorthAFit) + MinNewSeconds;
}

/// <summary>
/// A zone's sightings, boiled down to what is needed to estimate how long it stays free and blocked. It takes bounded space.
/// </summary>
public sealed record Evidence(ImmutableArray<IntervalBin> Bins, EvidenceSize Size)
{
    public static Evidence None { get; } = new([], default);

    /// <summary>This evidence with one more sighting.</summary>
    /// <param name="previous">The sighting before; null if there is none, or the time since then is not to be learnt from.</param>
    public Evidence With(Sighting? previous, Sighting next)
    {
        var tally = new EvidenceTally(this);
        tally.Add(previous, next);
        return tally.ToEvidence();
    }
}
