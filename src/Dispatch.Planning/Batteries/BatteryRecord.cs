namespace Dispatch.Planning.Charging;

/// <summary>What one robot's readings say about its battery's rates. It is of fixed size, and the past fades from it.</summary>
/// <remarks>
/// Readings are coarse, so they are gathered into spans. A span's drop is its driving time at one rate plus its standing time at
/// another; the two are fitted by least squares, each span weighed by its length, and drawn toward the assumed rates.
/// </remarks>
public sealed record BatteryRecord(double Percent, double AtSeconds)
{
    private const double SecondsPerHour = 3600;
    private const double SpanPercent = 2;
    private const double LongestSpanSeconds = 3600;
    private const double MemoryPercent = 50;
    private const double MemorySeconds = 86_400;
    private const double LongestVainSeconds = 900;

    // A step that exceeds this rate by a little is sudden. By a lot, it is a swapped battery or a gauge that has been reset.
    private const double SuddenPercentPerSecond = 0.05;
    private const double SuddenPercent = 2;
    private const double JumpPercent = 10;

    // The assumed rates count as this much observation. Driving gives way soonest: too low a figure for it strands a robot.
    private const double AssumedDrivingSeconds = 30;
    private const double AssumedStandingSeconds = 300;
    private const double AssumedChargingSeconds = 120;
    private const double LeastShareOfAssumed = 0.02;

    public BatterySpan Span { get; init; }

    public DrainSums Drain { get; init; }

    public double ChargedPercent { get; init; }

    public double ChargingSeconds { get; init; }

    /// <summary>The last drive ended in a sudden drop. One alone is put down to the gauge; a second is believed.</summary>
    public bool DroppedSuddenly { get; init; }

    /// <summary>Its time on a charger since the reading last rose.</summary>
    public BatterySpan InVain { get; init; }

    public bool ChargesInVain() => InVain.Seconds > LongestVainSeconds || InVain.DropPercent > SuddenPercent;

    /// <param name="drivenSeconds">Since the previous reading.</param>
    /// <param name="docked">Whether the robot has been on a charger since the previous reading.</param>
    public BatteryRecord With(double percent, double atSeconds, double drivenSeconds, bool docked)
    {
        var step = new BatterySpan(Percent - percent, Math.Max(drivenSeconds, atSeconds - AtSeconds), drivenSeconds, docked);
        var excess = Math.Abs(step.DropPercent) - (SuddenPercentPerSecond * step.Seconds);
        var next = this with
        {
            Percent = percent,
            AtSeconds = atSeconds,
            DroppedSuddenly = drivenSeconds > 0 ? excess > SuddenPercent && step.DropPercent > 0 : DroppedSuddenly,
            InVain = docked && step.DropPercent >= 0 && excess <= JumpPercent ? InVain.Plus(step) : default,
        };
        var isBelieved = excess <= SuddenPercent || (excess <= JumpPercent && (docked || (DroppedSuddenly && drivenSeconds > 0)));
        if (!isBelieved)
        {
            return next with { Span = default };
        }

        // Off a charger, a small rise stays in the span, so that a gauge that flickers cancels itself out.
        var span = (Span.Docked == docked ? Span : default).Plus(step);
        var isOver = span.Seconds >= LongestSpanSeconds || span.DropPercent >= SpanPercent
            || -span.DropPercent >= (docked ? SpanPercent : 2 * SuddenPercent);
        return isOver ? next.Learn(span) with { Span = new BatterySpan { Docked = docked } } : next with { Span = span };
    }

    public BatteryRates RatesFrom(BatteryRates assumed)
    {
        var (driving, standing) = Fit(Drain, assumed);

        // The open span has used at most one more than the gauge shows, which is enough to correct too high an estimate.
        if (Span is { Docked: false, Seconds: > 0 })
        {
            var bound = Fit(Drain.With(Span with { DropPercent = Math.Max(0, Span.DropPercent) + 1 }, kept: 1), assumed);
            (driving, standing) = (Math.Min(driving, bound.Driving), Math.Min(standing, bound.Standing));
        }

        var charging = ((SecondsPerHour * ChargedPercent) + (AssumedChargingSeconds * assumed.ChargingPercentPerHour))
            / (ChargingSeconds + AssumedChargingSeconds);
        return new(
            Math.Max(Math.Max(driving, standing), LeastShareOfAssumed * assumed.DrivingPercentPerHour),
            standing,
            Math.Max(charging, LeastShareOfAssumed * assumed.ChargingPercentPerHour));
    }

    private static (double Driving, double Standing) Fit(DrainSums sums, BatteryRates assumed)
    {
        var (driving, standing) = (sums.Driving + AssumedDrivingSeconds, sums.Standing + AssumedStandingSeconds);
        var drivingDrop = (SecondsPerHour * sums.DrivingDrop) + (AssumedDrivingSeconds * assumed.DrivingPercentPerHour);
        var standingDrop = (SecondsPerHour * sums.StandingDrop) + (AssumedStandingSeconds * assumed.StandingPercentPerHour);
        var standingRate = Math.Max(
            0, ((standingDrop * driving) - (drivingDrop * sums.Both)) / ((driving * standing) - (sums.Both * sums.Both)));
        return ((drivingDrop - (standingRate * sums.Both)) / driving, standingRate);
    }

    /// <summary>A rise off the charger, or none on it, says nothing of either rate.</summary>
    private BatteryRecord Learn(BatterySpan span)
    {
        var kept = Math.Exp(-((Math.Abs(span.DropPercent) / MemoryPercent) + (span.Seconds / MemorySeconds)));
        return span switch
        {
            { Seconds: > 0, Docked: true, DropPercent: <= -SpanPercent } => this with
            {
                ChargedPercent = (kept * ChargedPercent) - span.DropPercent,
                ChargingSeconds = (kept * ChargingSeconds) + span.Seconds,
            },
            { Seconds: > 0, Docked: false, DropPercent: >= 0 } => this with { Drain = Drain.With(span, kept) },
            _ => this,
        };
    }
}
