namespace Dispatch.Planning.Estimation;

/// <summary>The range of one mean, and what is believed of it beforehand. Fits work on the logarithm of its seconds.</summary>
public sealed record MeanPrior
{
    private readonly Shape shape;
    private readonly double centre;
    private readonly double spread;

    private MeanPrior(Shape shape, double centre, double spread, double leastSeconds, double mostSeconds)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(spread);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(leastSeconds);
        ArgumentOutOfRangeException.ThrowIfLessThan(mostSeconds, leastSeconds);
        (this.shape, this.centre, this.spread, LeastSeconds, MostSeconds) = (shape, centre, spread, leastSeconds, mostSeconds);
    }

    private enum Shape
    {
        Flat,
        Normal,
        LogNormal,
    }

    public double LeastSeconds { get; }

    public double MostSeconds { get; }

    internal double LeastLog => Math.Log(LeastSeconds);

    internal double MostLog => Math.Log(MostSeconds);

    internal bool IsExact => LeastSeconds == MostSeconds;

    public static MeanPrior Flat(double leastSeconds, double mostSeconds) => new(Shape.Flat, 0, 1, leastSeconds, mostSeconds);

    public static MeanPrior Normal(double meanSeconds, double deviationSeconds, double leastSeconds, double mostSeconds) =>
        new(Shape.Normal, meanSeconds, deviationSeconds, leastSeconds, mostSeconds);

    public static MeanPrior LogNormal(double medianSeconds, double logSpread, double leastSeconds, double mostSeconds) =>
        new(Shape.LogNormal, Math.Log(medianSeconds), logSpread, leastSeconds, mostSeconds);

    internal static MeanPrior Exactly(double seconds) => Flat(seconds, seconds);

    /// <summary>Up to a constant.</summary>
    internal double LogDensity(double logSeconds) => -Deviations(logSeconds) * Deviations(logSeconds) / 2;

    internal double Slope(double logSeconds) => -Deviations(logSeconds) / spread * (shape == Shape.Normal ? Math.Exp(logSeconds) : 1);

    /// <summary>The share of a log-normal prior's width that data has left. A stated mean has none to lose.</summary>
    internal double WidthLeft(double variance) => IsExact ? 1 : Math.Min(1, Math.Sqrt(variance) / spread);

    internal double Clamp(double logSeconds) => Math.Clamp(logSeconds, LeastLog, MostLog);

    internal double SecondsAt(double logSeconds) => Math.Clamp(Math.Round(Math.Exp(logSeconds), 6), LeastSeconds, MostSeconds);

    private double Deviations(double logSeconds) => shape switch
    {
        Shape.Normal => (Math.Exp(logSeconds) - centre) / spread,
        Shape.LogNormal => (logSeconds - centre) / spread,
        _ => 0,
    };
}
