using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Dispatch.Simulation.Studies;

/// <summary>A mean with its 95% confidence interval, by Student's t.</summary>
/// <param name="Margin">Half the interval's width. Null for a single sample.</param>
public readonly record struct Interval(double Mean, double? Margin)
{
    public double? Low => Mean - Margin;

    public double? High => Mean + Margin;

    public bool ExcludesZero => Math.Abs(Mean) > Margin;

    public static Interval Of(IReadOnlyList<double> samples) => new(
        samples.Mean(),
        samples.Count < 2
            ? null
            : StudentT.InvCDF(0, 1, samples.Count - 1, 0.975) * samples.StandardDeviation() / Math.Sqrt(samples.Count));

    /// <summary>Pairing takes out the luck of the scenario, which both sides share.</summary>
    public static Interval OfDifference(IEnumerable<double> samples, IEnumerable<double> baseline) =>
        Of([.. samples.Zip(baseline, (sample, paired) => sample - paired)]);
}
