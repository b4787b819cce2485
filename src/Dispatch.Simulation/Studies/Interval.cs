using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Dispatch.Simulation.Studies;

/// <summary>A mean with its 95% confidence interval, by Student's t.</summary>
/// <param name="Margin">Half the interval's width. Null for a single sample, and so are <see cref="Low"/> and <see cref="High"/>.</param>
public readonly record struct Interval(double Mean, double? Margin)
{
    // A two-sided 95% interval leaves 2.5% above its upper end.
    private const double UpperQuantile = 0.975;

    public double? Low => Mean - Margin;

    public double? High => Mean + Margin;

    public bool ExcludesZero => Margin is { } margin && Math.Abs(Mean) > margin;

    public static Interval Of(IReadOnlyList<double> samples)
    {
        if (samples.Count < 2)
        {
            return new Interval(samples.Mean(), Margin: null);
        }

        var criticalValue = StudentT.InvCDF(location: 0, scale: 1, freedom: samples.Count - 1, UpperQuantile);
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
