using Dispatch.Planning.Blockages;

namespace Dispatch.Planning.Estimation;

/// <summary>The likeliest value of a mean, and the ends of its 95% interval.</summary>
public readonly record struct MeanEstimate(double Seconds, double LowSeconds, double HighSeconds);

/// <summary>The estimated mean free time and mean blockage of a zone, or of the pool of all zones.</summary>
/// <param name="FittedOn">How much had been seen when the estimate was made.</param>
public sealed record RateEstimate(MeanEstimate Free, MeanEstimate Blocked, EvidenceSize FittedOn)
{
    /// <summary>In an estimate for all zones together, the share of the zones that seem to differ from the rest.</summary>
    internal double UnlikeShare { get; init; }

    public ZoneRates ToRates() => new(Free.Seconds, Blocked.Seconds);
}
