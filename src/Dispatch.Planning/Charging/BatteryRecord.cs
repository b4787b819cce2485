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

    // A step this large and this sudden is a swapped battery or a gauge that has been reset.
    private const double JumpPercent = 10;
    private const double JumpPercentPerSecond = 0.05;

    // The assumed rates count as this much observation. Driving gives way soonest: too low a figure for it strands a robot.
    private const double AssumedDrivingSeconds = 30;
    private const double AssumedStandingSeconds = 300;
    private const double AssumedChargingSeconds = 120;
    private const double LeastShareOfAssumed = 0.02;

    public BatterySpan Span { get; init; }

    public DrainSums Drain { get; init; }

    public double ChargedPercent { get; init; }

    public double ChargingSeconds { get; init; }

    /// <param name="drivenSeconds">Since the previous reading.</param>
    /// <param name="docked">Whether the robot has been on a charger since the previous reading.</param>
    public BatteryRecord With(double percent, double atSeconds, double drivenSeconds, bool docked)
    {
        var (drop, seconds) = (Percent - percent, Math.Max(drivenSeconds, atSeconds - AtSeconds));
        var next = this with { Percent = percent, AtSeconds = atSeconds };
        if (Math.Abs(drop) > JumpPercent + (JumpPercentPerSecond * seconds))
        {
            return next with { Span = default };
        }

        var before = Span.Docked == docked ? Span : new BatterySpan { Docked = docked };
        var span = new BatterySpan(before.DropPercent + drop, before.Seconds + seconds, before.DrivenSeconds + drivenSeconds, docked);
        return Math.Abs(span.DropPercent) < SpanPercent && span.Seconds < LongestSpanSeconds
            ? next with { Span = span }
            : next.Learn(span) with { Span = new BatterySpan { Docked = docked } };
    }

    public BatteryRates RatesFrom(BatteryRates assumed)
    {
        var (driving, standing) = (Drain.Driving + AssumedDrivingSeconds, Drain.Standing + AssumedStandingSeconds);
        var drivingDrop = (SecondsPerHour * Drain.DrivingDrop) + (AssumedDrivingSeconds * assumed.DrivingPercentPerHour);
        var standingDrop = (SecondsPerHour * Drain.StandingDrop) + (AssumedStandingSeconds * assumed.StandingPercentPerHour);
        var standingRate = Math.Max(
            0, ((standingDrop * driving) - (drivingDrop * Drain.Both)) / ((driving * standing) - (Drain.Both * Drain.Both)));
        var drivingRate = (drivingDrop - (standingRate * Drain.Both)) / driving;
        var chargingRate = ((SecondsPerHour * ChargedPercent) + (AssumedChargingSeconds * assumed.ChargingPercentPerHour))
            / (ChargingSeconds + AssumedChargingSeconds);
        return new(
            Math.Max(Math.Max(drivingRate, standingRate), LeastShareOfAssumed * assumed.DrivingPercentPerHour),
            standingRate,
            Math.Max(chargingRate, LeastShareOfAssumed * assumed.ChargingPercentPerHour));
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

/// <summary>The readings that have not yet been learnt from.</summary>
public readonly record struct BatterySpan(double DropPercent, double Seconds, double DrivenSeconds, bool Docked);

/// <summary>The normal equations of the fit: three sums in seconds, and two in per cent.</summary>
public readonly record struct DrainSums(double Driving, double Both, double Standing, double DrivingDrop, double StandingDrop)
{
    internal DrainSums With(BatterySpan span, double kept)
    {
        var driven = span.DrivenSeconds / span.Seconds;
        var stood = 1 - driven;
        return new(
            (kept * Driving) + (span.Seconds * driven * driven),
            (kept * Both) + (span.Seconds * driven * stood),
            (kept * Standing) + (span.Seconds * stood * stood),
            (kept * DrivingDrop) + (span.DropPercent * driven),
            (kept * StandingDrop) + (span.DropPercent * stood));
    }
}
