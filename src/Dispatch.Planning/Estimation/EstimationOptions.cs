using Dispatch.Planning.Blockages;

namespace Dispatch.Planning.Estimation;

/// <summary>How means are learnt. By default each zone has its own, which lean on those of all zones while its data is thin.</summary>
public sealed record EstimationOptions
{
    private const double DaySeconds = 86_400;
    private const double MinMeanSeconds = 1;
    private const double MaxThesisMeanSeconds = 1000;
    private const double PoolLogSpread = 0.7;

    /// <summary>Equation 3.6: one pair of means for all zones, by maximum likelihood.</summary>
    public static EstimationOptions ThesisMle { get; } = new()
    {
        PerZone = false,
        Free = MeanPrior.Flat(MinMeanSeconds, MaxThesisMeanSeconds),
        Blocked = MeanPrior.Flat(MinMeanSeconds, MaxThesisMeanSeconds),
    };

    /// <summary>Equation 3.7, with the thesis's N(500, 250) on the mean free time.</summary>
    public static EstimationOptions ThesisMap { get; } = ThesisMle with
    {
        Free = MeanPrior.Normal(meanSeconds: 500, deviationSeconds: 250, MinMeanSeconds, MaxThesisMeanSeconds),
    };

    /// <summary>If false, every zone has the means of the pool, which is all zones taken together.</summary>
    public bool PerZone { get; init; } = true;

    /// <summary>What is believed of the pool's mean free time before anything is seen.</summary>
    public MeanPrior Free { get; init; } =
        MeanPrior.LogNormal(ZoneRates.Assumed.MeanFreeSeconds, PoolLogSpread, MinMeanSeconds, mostSeconds: 365 * DaySeconds);

    /// <summary>What is believed of the pool's mean blockage before anything is seen.</summary>
    public MeanPrior Blocked { get; init; } =
        MeanPrior.LogNormal(ZoneRates.Assumed.MeanBlockedSeconds, PoolLogSpread, MinMeanSeconds, mostSeconds: DaySeconds);

    /// <summary>For a zone unlike the pool: the standard deviation of the logarithm of its mean about the pool's.</summary>
    public double ZoneLogSpread { get; init; } = 0.8;
}
