namespace Dispatch.Planning.Charging;

/// <summary>What happened to a battery between two readings.</summary>
public readonly record struct BatterySpan(double DropPercent, double Seconds, double DrivenSeconds, bool Docked)
{
    internal BatterySpan Plus(BatterySpan next) =>
        new(DropPercent + next.DropPercent, Seconds + next.Seconds, DrivenSeconds + next.DrivenSeconds, next.Docked);
}

/// <summary>The normal equations that fit spans to a driving and a standing rate: three sums in seconds, and two in per cent.</summary>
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
