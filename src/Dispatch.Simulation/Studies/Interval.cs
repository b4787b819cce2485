using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Dispatch.Simulation.Studies;

/// <summary>A mean with its 95% confidence interval, by Student's t.</summary>
/// <param name="Margin">Half the interval's width. Null for a single sample, and so are <see cref="Low"/> and <see cref="High"/>.</param>
public readonly record struct Interval(double Mean, double? Margin)
{
    private const double UsualChanceOfMiss = 0.05;

    public double? Low => Mean - Margin;

    public double? High => Mean + Margin;

    public bool ExcludesZero => Margin is { } margin && Math.Abs(Mean) > margin;

    public static Interval Of(IReadOnlyList<double> samples) => Of(samples, UsualChanceOfMiss);

    /// <param name="chanceOfMiss">The chance that the interval does not hold the true mean. Half of it lies on each side.</param>
    internal static Interval Of(IReadOnlyList<double> samples, double chanceOfMiss)
    {
        if (samples.Count < 2)
        {
            return new Interval(samples.Mean(), Margin: null);
        }

        var criticalValue = StudentT.InvCDF(location: 0, scale: 1, freedom: samples.Count - 1, 1 - (chanceOfMiss / 2));
        var margin = criticalValue * samples.StandardDeviation() / Math.Sqrt(samples.Count);
        return new Interval(samples.Mean(), margin);
    }

    /// <summary>Compares the samples pair by pair, which takes out the luck of the scenario that both sides share.</summary>
    public static Interval OfDifference(IEnumerable<double> samples, IEnumerable<double> baseline)
    {
        var differences = samples.Zip(baseline, (sample, paired) => sample - paired);
        return Of([.. differences]);
    }
}
