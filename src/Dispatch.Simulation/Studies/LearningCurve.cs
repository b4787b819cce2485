using Dispatch.Planning.Blockages;
using MathNet.Numerics.Statistics;

namespace Dispatch.Simulation.Studies;

/// <summary>The planner's estimate of a zone's means, at some time in a run.</summary>
public readonly record struct RatesAt(double Seconds, ZoneRates Rates);

/// <summary>
/// Records how the planner's estimate of the mean free and blocked times develops in a run. It samples the median over the zones, at even
/// steps through the time in which tasks arrive.
/// </summary>
internal sealed class LearningCurve(double windowSeconds)
{
    private const int Steps = 40;

    private readonly List<RatesAt> samples = [];
    private ZoneRates? latestEstimate;

    /// <summary>The median of each of the two means, taken on its own.</summary>
    public static ZoneRates Median(IReadOnlyList<ZoneRates> all) => new(
        all.Select(rates => rates.MeanFreeSeconds).Median(),
        all.Select(rates => rates.MeanBlockedSeconds).Median());

    /// <summary>Takes the beliefs of one plan. Each estimate holds until the next, and the first also holds from the start.</summary>
    public void Record(double seconds, IReadOnlyList<ZoneBelief> zones)
    {
        if (zones.Count == 0)
        {
            return;
        }

        var estimate = Median([.. zones.Select(zone => zone.Rates)]);
        AddSamplesBefore(seconds, latestEstimate ?? estimate);
        latestEstimate = estimate;
    }

    /// <summary>The last estimate holds for the steps that are left, so that a run which ends early counts in every median.</summary>
    /// <returns>A sample for every step, or no samples if nothing was recorded.</returns>
    public IReadOnlyList<RatesAt> Finish()
    {
        if (latestEstimate is { } estimate)
        {
            AddSamplesBefore(double.PositiveInfinity, estimate);
        }

        return samples;
    }

    private void AddSamplesBefore(double seconds, ZoneRates estimate)
    {
        for (var step = samples.Count; step <= Steps; step++)
        {
            var stepSeconds = windowSeconds * step / Steps;
            if (stepSeconds >= seconds)
            {
                return;
            }

            samples.Add(new RatesAt(stepSeconds, estimate));
        }
    }
}
