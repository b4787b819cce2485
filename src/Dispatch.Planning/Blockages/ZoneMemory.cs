namespace Dispatch.Planning.Blockages;

/// <summary>
/// A zone that is free, briefly blocked or lastingly blocked, from a moment at which the odds of each were known.
/// The chain is solved once, here, so that a forecast costs two exponentials.
/// </summary>
public readonly record struct ZoneMemory
{
    private readonly double sinceSeconds;
    private readonly double fastRate;
    private readonly double slowRate;
    private readonly Course brief;
    private readonly Course lasting;

    /// <param name="then">The odds at <paramref name="sinceSeconds"/>.</param>
    /// <param name="briefShare">The share of all time that the zone is briefly blocked.</param>
    /// <param name="lastingShare">The share of all time that it is lastingly blocked.</param>
    internal ZoneMemory(double sinceSeconds, ZoneForecast then, double briefShare, double lastingShare)
    {
        var freeShare = Math.Max(1e-12, 1 - briefShare - lastingShare);
        var (briefEnds, lastingEnds) = (1 / then.Brief.MeanSeconds, 1 / then.Lasting.MeanSeconds);
        var (briefStarts, lastingStarts) = (briefEnds * briefShare / freeShare, lastingEnds * lastingShare / freeShare);

        // The odds' excess over the shares decays by a 2 × 2 matrix. Its eigenvalues are written so that no digits cancel.
        var skew = briefStarts - lastingStarts + (briefEnds - lastingEnds);
        var gap = Math.Max(double.Epsilon, Math.Sqrt((skew * skew) + (4 * briefStarts * lastingStarts)));
        fastRate = (briefStarts + briefEnds + lastingStarts + lastingEnds + gap) / 2;
        slowRate = ((briefStarts * lastingEnds) + (lastingStarts * briefEnds) + (briefEnds * lastingEnds)) / fastRate;

        var (briefExcess, lastingExcess) = (then.Brief.Probability - briefShare, then.Lasting.Probability - lastingShare);
        var briefFast = (((gap + skew) / 2 * briefExcess) + (briefStarts * lastingExcess)) / gap;
        var lastingFast = (((gap - skew) / 2 * lastingExcess) + (lastingStarts * briefExcess)) / gap;
        brief = new(then.Brief.MeanSeconds, briefShare, briefFast, briefExcess - briefFast);
        lasting = new(then.Lasting.MeanSeconds, lastingShare, lastingFast, lastingExcess - lastingFast);
        this.sinceSeconds = sinceSeconds;
    }

    public ZoneForecast ForecastAt(double atSeconds)
    {
        var elapsed = Math.Max(0, atSeconds - sinceSeconds);
        var (fast, slow) = (Math.Exp(-fastRate * elapsed), Math.Exp(-slowRate * elapsed));
        return new(brief.Odds(fast, slow), lasting.Odds(fast, slow));
    }

    /// <summary>How the chance of one kind of blockage settles on its share of time.</summary>
    private readonly record struct Course(double MeanSeconds, double Share, double FastExcess, double SlowExcess)
    {
        public BlockageOdds Odds(double fastLeft, double slowLeft) =>
            new(Math.Clamp(Share + (FastExcess * fastLeft) + (SlowExcess * slowLeft), 0, 1), MeanSeconds);
    }
}
