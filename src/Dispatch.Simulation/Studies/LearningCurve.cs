using Dispatch.Planning.Blockages;
using MathNet.Numerics.Statistics;

namespace Dispatch.Simulation.Studies;

public readonly record struct RatesAt(double Seconds, ZoneRates Rates);

/// <summary>Samples the planner's estimate for the median zone, at even steps through the time in which tasks arrive.</summary>
internal sealed class LearningCurve(double windowSeconds)
{
    private const int Steps = 40;

    private readonly List<RatesAt> samples = [];
    private ZoneRates? latest;

    /// <summary>The last estimate holds for the steps after the last plan, so that early finishers stay in every median.</summary>
    public IReadOnlyList<RatesAt> Samples
    {
        get
        {
            HoldUntil(double.PositiveInfinity);
            return samples;
        }
    }

    public void Record(double seconds, IReadOnlyList<ZoneBelief> zones)
    {
        if (zones.Count > 0)
        {
            var estimate = Median([.. zones.Select(zone => zone.Rates)]);
            latest ??= estimate;
            HoldUntil(seconds);
            latest = estimate;
        }
    }

    public static ZoneRates Median(IReadOnlyList<ZoneRates> all) =>
        new(all.Select(rates => rates.MeanFreeSeconds).Median(), all.Select(rates => rates.MeanBlockedSeconds).Median());

    private void HoldUntil(double seconds)
    {
        while (latest is { } rates && samples.Count <= Steps && windowSeconds * samples.Count / Steps is var step && step < seconds)
        {
            samples.Add(new RatesAt(step, rates));
        }
    }
}
