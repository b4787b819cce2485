using System.Text.Json.Serialization;

namespace Dispatch.Planning.Charging;

/// <summary>
/// Learns from one robot's battery readings how fast the battery empties and fills. It keeps running sums and no list of readings, and old
/// readings count for less and less.
/// </summary>
/// <remarks>
/// A step is the change from one reading to the next. Gauges are too coarse to learn from a single step, so steps are added up into a span,
/// and the rates are learnt from each span as it ends.
/// </remarks>
/// <param name="Percent">The latest reading.</param>
/// <param name="AtSeconds">The time of the latest reading.</param>
public sealed record BatteryRecord(double Percent, double AtSeconds)
{
    /// <summary>A gauge may give a stray figure. Only after this long is the last reading too old to plan by.</summary>
    internal const double MaxSecondsWithoutReading = 300;

    // A span ends when the level has moved this far, or after this long.
    private const double SpanPercent = 2;
    private const double MaxSpanSeconds = 3600;

    // What was learnt fades by a factor of e over this much change of level, or over this much time.
    private const double MemoryPercent = 50;
    private const double MemorySeconds = 86_400;

    // A step is sudden if the level moves SuddenPercent more than the plausible rate allows. Beyond JumpPercent it is a jump, such as a
    // swapped battery or a reset gauge, and is never learnt from.
    private const double PlausiblePercentPerSecond = 0.05;
    private const double SuddenPercent = 2;
    private const double JumpPercent = 10;

    private const double GaugeResolutionPercent = 1;
    private const double MaxFlickerPercent = 2 * SuddenPercent;
    private const double MaxSecondsInVain = 900;

    // The assumed charging rate weighs as much as this many seconds of real charging.
    private const double AssumedChargingSeconds = 120;
    private const double MinShareOfAssumedRate = 0.02;

    /// <summary>The span that is still being gathered.</summary>
    public BatterySpan Span { get; init; }

    /// <summary>The sums over the spans off a charger, to which the driving and standing rates are fitted.</summary>
    public DrainSums Drain { get; init; }

    /// <summary>What the battery has gained on chargers, in <see cref="ChargingSeconds"/>. Both sums fade alike.</summary>
    public double ChargedPercent { get; init; }

    public double ChargingSeconds { get; init; }

    /// <summary>The last drive ended in a sudden drop. One such drop is put down to the gauge, and a second in a row is believed.</summary>
    public bool DroppedSuddenly { get; init; }

    /// <summary>The robot's time on a charger since the reading last rose.</summary>
    public BatterySpan InVain { get; init; }

    /// <summary>Since when the gauge has given figures that are no readings. Nothing is learnt across such a gap.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal double? GapSinceSeconds { get; init; }

    /// <summary>Whether the robot's charger seems to give it nothing.</summary>
    public bool ChargesInVain() => InVain.Seconds > MaxSecondsInVain || InVain.DropPercent > SuddenPercent;

    /// <summary>The record after another reading.</summary>
    /// <param name="drivenSeconds">How long the robot has driven since the previous reading.</param>
    /// <param name="docked">Whether the robot has been on a charger since the previous reading.</param>
    public BatteryRecord With(double percent, double atSeconds, double drivenSeconds, bool docked)
    {
        var elapsedSeconds = Math.Max(drivenSeconds, atSeconds - AtSeconds);
        var step = new BatterySpan(Percent - percent, elapsedSeconds, drivenSeconds, docked);
        var next = this with
        {
            Percent = percent,
            AtSeconds = atSeconds,
            DroppedSuddenly = drivenSeconds > 0 ? IsSuddenDrop(step) : DroppedSuddenly,
            InVain = IsInVain(step) ? InVain.Plus(step) : default,
        };
        if (!Believes(step))
        {
            return next with { Span = default };
        }

        // A span is all on a charger or all off it.
        var spanSoFar = Span.Docked == docked ? Span : default;
        var span = spanSoFar.Plus(step);
        if (!IsComplete(span))
        {
            return next with { Span = span };
        }

        return next.WithLearnt(span) with { Span = new BatterySpan { Docked = docked } };
    }

    /// <summary>The rates that the readings show, drawn toward the assumed ones while the readings are few.</summary>
    public BatteryRates RatesFrom(BatteryRates assumed)
    {
        var (drivingRate, standingRate) = Drain.Fit(assumed);

        // The unfinished span has used at most one notch of the gauge more than it shows. So if the level has hardly fallen for long, a
        // rate that was estimated too high comes down before the span ends.
        if (!Span.Docked && Span.Seconds > 0)
        {
            var worstCase = Span with { DropPercent = Math.Max(0, Span.DropPercent) + GaugeResolutionPercent };
            var bound = Drain.With(worstCase, keptShare: 1).Fit(assumed);
            drivingRate = Math.Min(drivingRate, bound.DrivingPercentPerHour);
            standingRate = Math.Min(standingRate, bound.StandingPercentPerHour);
        }

        // Driving never uses less than standing.
        drivingRate = Math.Max(drivingRate, standingRate);
        return new BatteryRates(
            Math.Max(drivingRate, MinShareOfAssumedRate * assumed.DrivingPercentPerHour),
            standingRate,
            Math.Max(FitChargingRate(assumed), MinShareOfAssumedRate * assumed.ChargingPercentPerHour));
    }

    /// <summary>How much further the level moved, up or down, than it plausibly could in the time.</summary>
    private static double ExcessPercent(BatterySpan step) => Math.Abs(step.DropPercent) - (PlausiblePercentPerSecond * step.Seconds);

    private static bool IsSuddenDrop(BatterySpan step) => step.DropPercent > 0 && ExcessPercent(step) > SuddenPercent;

    private static bool IsInVain(BatterySpan step) => step.Docked && step.DropPercent >= 0 && ExcessPercent(step) <= JumpPercent;

    private static bool IsComplete(BatterySpan span)
    {
        // Off a charger, a small rise stays in the span, so that a gauge that flickers cancels itself out.
        var endingRisePercent = span.Docked ? SpanPercent : MaxFlickerPercent;
        return span.Seconds >= MaxSpanSeconds || span.DropPercent >= SpanPercent || -span.DropPercent >= endingRisePercent;
    }

    /// <summary>Whether to learn from a step. A sudden one counts only on a charger, or on a drive that follows a sudden drop.</summary>
    private bool Believes(BatterySpan step)
    {
        var excessPercent = ExcessPercent(step);
        if (excessPercent <= SuddenPercent)
        {
            return true;
        }

        var isSecondInARow = DroppedSuddenly && step.DrivenSeconds > 0;
        return excessPercent <= JumpPercent && (step.Docked || isSecondInARow);
    }

    private BatteryRecord WithLearnt(BatterySpan span)
    {
        var keptShare = Math.Exp(-((Math.Abs(span.DropPercent) / MemoryPercent) + (span.Seconds / MemorySeconds)));
        var roseOnCharger = span.Docked && span.DropPercent <= -SpanPercent;
        if (roseOnCharger && span.Seconds > 0)
        {
            return this with
            {
                ChargedPercent = (keptShare * ChargedPercent) - span.DropPercent,
                ChargingSeconds = (keptShare * ChargingSeconds) + span.Seconds,
            };
        }

        var drainedOffCharger = !span.Docked && span.DropPercent >= 0;
        if (drainedOffCharger && span.Seconds > 0)
        {
            return this with { Drain = Drain.With(span, keptShare) };
        }

        // A rise off a charger, or no rise on one, says nothing about any rate.
        return this;
    }

    /// <summary>The mean of the observed and the assumed rate, each weighed by its seconds.</summary>
    private double FitChargingRate(BatteryRates assumed)
    {
        var weightedRates = (BatteryRates.SecondsPerHour * ChargedPercent) + (AssumedChargingSeconds * assumed.ChargingPercentPerHour);
        return weightedRates / (ChargingSeconds + AssumedChargingSeconds);
    }
}
