namespace Dispatch.Planning.Estimation;

/// <summary>
/// What is believed of a zone's mean free time, or of its mean blockage, before anything is seen: a range, and a distribution within that
/// range.
/// </summary>
/// <remarks>The search for the likeliest mean works on the logarithm of its seconds, so the internal members take that logarithm.</remarks>
public sealed record MeanPrior
{
    private const int DecimalsOfSeconds = 6;

    private readonly Shape shape;

    // The centre and the spread are in seconds for a normal prior, and in their logarithm for a log-normal prior.
    private readonly double centre;
    private readonly double spread;

    private MeanPrior(Shape shape, double centre, double spread, double leastSeconds, double mostSeconds)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(spread);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(leastSeconds);
        ArgumentOutOfRangeException.ThrowIfLessThan(mostSeconds, leastSeconds);
        this.shape = shape;
        this.centre = centre;
        this.spread = spread;
        LeastSeconds = leastSeconds;
        MostSeconds = mostSeconds;
    }

    private enum Shape
    {
        Flat,
        Normal,
        LogNormal,
    }

    public double LeastSeconds { get; }

    public double MostSeconds { get; }

    internal double MinLog => Math.Log(LeastSeconds);

    internal double MaxLog => Math.Log(MostSeconds);

    /// <summary>Whether the range is a single value, as it is for a mean that the site states.</summary>
    internal bool IsExact => LeastSeconds == MostSeconds;

    public static MeanPrior Flat(double leastSeconds, double mostSeconds) =>
        new(Shape.Flat, centre: 0, spread: 1, leastSeconds, mostSeconds);

    public static MeanPrior Normal(double meanSeconds, double deviationSeconds, double leastSeconds, double mostSeconds) =>
        new(Shape.Normal, meanSeconds, deviationSeconds, leastSeconds, mostSeconds);

    public static MeanPrior LogNormal(double medianSeconds, double logSpread, double leastSeconds, double mostSeconds) =>
        new(Shape.LogNormal, Math.Log(medianSeconds), logSpread, leastSeconds, mostSeconds);

    internal static MeanPrior Exactly(double seconds) => Flat(seconds, seconds);

    /// <summary>The logarithm of the prior's density, up to a constant.</summary>
    internal double LogDensity(double logSeconds)
    {
        var deviations = DeviationsFromCentre(logSeconds);
        return -deviations * deviations / 2;
    }

    /// <summary>The derivative of <see cref="LogDensity"/>.</summary>
    internal double Slope(double logSeconds)
    {
        var slope = -DeviationsFromCentre(logSeconds) / spread;

        // A normal prior is over seconds, so the chain rule adds their derivative.
        return shape == Shape.Normal ? slope * Math.Exp(logSeconds) : slope;
    }

    /// <summary>
    /// How much the sightings have narrowed a log-normal prior: the standard deviation after them, as a share of that before. It is 1 for
    /// an exact mean, which cannot narrow.
    /// </summary>
    internal double WidthLeft(double posteriorVariance)
    {
        if (IsExact)
        {
            return 1;
        }

        return Math.Min(1, Math.Sqrt(posteriorVariance) / spread);
    }

    internal double Clamp(double logSeconds) => Math.Clamp(logSeconds, MinLog, MaxLog);

    /// <summary>Turns a logarithm back into seconds within the range.</summary>
    internal double SecondsAt(double logSeconds)
    {
        var seconds = Math.Round(Math.Exp(logSeconds), DecimalsOfSeconds);
        return Math.Clamp(seconds, LeastSeconds, MostSeconds);
    }

    private double DeviationsFromCentre(double logSeconds) => shape switch
    {
        Shape.Normal => (Math.Exp(logSeconds) - centre) / spread,
        Shape.LogNormal => (logSeconds - centre) / spread,
        _ => 0,
    };
}
