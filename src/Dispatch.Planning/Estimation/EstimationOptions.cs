using Dispatch.Planning.Blockages;

namespace Dispatch.Planning.Estimation;

/// <summary>
/// How a zone's two means are learnt: how long it stays free, and how long a blockage lasts. By default each zone has its own, which lean
/// on those of the pool (all zones taken together) while the zone has few sightings.
/// </summary>
public sealed record EstimationOptions
{
    private const double DaySeconds = 86_400;
    private const double MinMeanSeconds = 1;
    private const double MaxThesisMeanSeconds = 1000;
    private const double PoolLogSpread = 0.7;

    /// <summary>Gives all zones the two means that make the sightings likeliest (maximum likelihood, the thesis's equation 3.6).</summary>
    public static EstimationOptions ThesisMle { get; } = new()
    {
        PerZone = false,
        Free = MeanPrior.Flat(MinMeanSeconds, MaxThesisMeanSeconds),
        Blocked = MeanPrior.Flat(MinMeanSeconds, MaxThesisMeanSeconds),
    };

    /// <summary>
    /// Like <see cref="ThesisMle"/>, with the thesis's prior belief that the mean free time is about 500 s (maximum a posteriori, its
    /// equation 3.7).
    /// </summary>
    public static EstimationOptions ThesisMap { get; } = ThesisMle with
    {
        Free = MeanPrior.Normal(meanSeconds: 500, deviationSeconds: 250, MinMeanSeconds, MaxThesisMeanSeconds),
    };

    /// <summary>If false, every zone has the means of the pool.</summary>
    public bool PerZone { get; init; } = true;

    /// <summary>What is believed of the pool's mean free time before anything is seen.</summary>
    public MeanPrior Free { get; init; } =
        MeanPrior.LogNormal(ZoneRates.Assumed.MeanFreeSeconds, PoolLogSpread, MinMeanSeconds, mostSeconds: 365 * DaySeconds);

    /// <summary>What is believed of the pool's mean blockage before anything is seen.</summary>
    public MeanPrior Blocked { get; init; } =
        MeanPrior.LogNormal(ZoneRates.Assumed.MeanBlockedSeconds, PoolLogSpread, MinMeanSeconds, mostSeconds: DaySeconds);

    /// <summary>
    /// How far a zone that differs from the pool is expected to differ: the standard deviation of the logarithm of its mean.
    /// </summary>
    public double ZoneLogSpread { get; init; } = 0.8;
}
