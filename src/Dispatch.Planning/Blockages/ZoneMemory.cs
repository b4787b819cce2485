namespace Dispatch.Planning.Blockages;

/// <summary>
/// Forecasts whether a zone will be free, under a brief blockage or under a lasting one, from a moment when the chance of each was known.
/// With two kinds of blockage, one that has gone on for long is expected to go on longer.
/// </summary>
/// <remarks>
/// The zone is a Markov chain of those three states. The chance of each kind of blockage settles on that kind's share of all time,
/// and its excess over the share is the sum of a part that decays fast and a part that decays slowly. The constructor solves the
/// chain once, so that a forecast costs only two exponentials.
/// </remarks>
public readonly record struct ZoneMemory
{
    // A floor, since the constructor divides by the share of time that the zone is free.
    private const double MinFreeShare = 1e-12;

    private readonly double sinceSeconds;
    private readonly double fastRate;
    private readonly double slowRate;
    private readonly ChanceCurve brief;
    private readonly ChanceCurve lasting;

    /// <param name="then">The chance and the mean length of each kind of blockage at <paramref name="sinceSeconds"/>.</param>
    /// <param name="briefShare">The share of all time that the zone is briefly blocked.</param>
    /// <param name="lastingShare">The share of all time that the zone is lastingly blocked.</param>
    internal ZoneMemory(double sinceSeconds, ZoneForecast then, double briefShare, double lastingShare)
    {
        this.sinceSeconds = sinceSeconds;

        // In the long run, blockages of each kind start as often as they end.
        var freeShare = Math.Max(MinFreeShare, 1 - briefShare - lastingShare);
        var briefEndRate = 1 / then.Brief.MeanSeconds;
        var lastingEndRate = 1 / then.Lasting.MeanSeconds;
        var briefStartRate = briefEndRate * briefShare / freeShare;
        var lastingStartRate = lastingEndRate * lastingShare / freeShare;

        // The two excesses decay by a 2 × 2 matrix, whose eigenvalues are the fast and the slow rate. Skew is the difference of its
        // diagonal entries. The quadratic formula is arranged so that it never subtracts nearly equal numbers, which would lose precision.
        var skew = briefStartRate - lastingStartRate + (briefEndRate - lastingEndRate);
        var rateGap = Math.Max(double.Epsilon, Math.Sqrt((skew * skew) + (4 * briefStartRate * lastingStartRate)));
        var trace = briefStartRate + briefEndRate + lastingStartRate + lastingEndRate;
        var determinant = (briefStartRate * lastingEndRate) + (lastingStartRate * briefEndRate) + (briefEndRate * lastingEndRate);
        fastRate = (trace + rateGap) / 2;
        slowRate = determinant / fastRate;

        // The fast part of each excess is its projection on the fast eigenvector. The rest is the slow part.
        var briefExcess = then.Brief.Probability - briefShare;
        var lastingExcess = then.Lasting.Probability - lastingShare;
        var briefFast = (((rateGap + skew) / 2 * briefExcess) + (briefStartRate * lastingExcess)) / rateGap;
        var lastingFast = (((rateGap - skew) / 2 * lastingExcess) + (lastingStartRate * briefExcess)) / rateGap;
        brief = new ChanceCurve(then.Brief.MeanSeconds, briefShare, briefFast, briefExcess - briefFast);
        lasting = new ChanceCurve(then.Lasting.MeanSeconds, lastingShare, lastingFast, lastingExcess - lastingFast);
    }

    public ZoneForecast ForecastAt(double atSeconds)
    {
        var elapsedSeconds = Math.Max(0, atSeconds - sinceSeconds);
        var fastLeft = Math.Exp(-fastRate * elapsedSeconds);
        var slowLeft = Math.Exp(-slowRate * elapsedSeconds);
        return new ZoneForecast(brief.Odds(fastLeft, slowLeft), lasting.Odds(fastLeft, slowLeft));
    }

    /// <summary>How the chance of one kind of blockage settles on that kind's share of time.</summary>
    private readonly record struct ChanceCurve(double MeanSeconds, double Share, double FastExcess, double SlowExcess)
    {
        /// <param name="fastLeft">The fraction of the fast excess that has not yet decayed.</param>
        /// <param name="slowLeft">The fraction of the slow excess that has not yet decayed.</param>
        public BlockageOdds Odds(double fastLeft, double slowLeft)
        {
            var probability = Share + (FastExcess * fastLeft) + (SlowExcess * slowLeft);
            return new BlockageOdds(Math.Clamp(probability, 0, 1), MeanSeconds);
        }
    }
}
