namespace Dispatch.Planning.Charging;

/// <summary>The running sums from which a battery's drain while driving and while standing are estimated, by least squares.</summary>
/// <remarks>
/// A span is the time between two readings. Its drop is taken to be its driving time at one rate plus its standing time at the other, and
/// each span counts by its length. The first three sums are in seconds and the last two in per cent. They make these normal equations:
/// <code>
/// Driving × driving rate + Both     × standing rate = DrivingDrop
/// Both    × driving rate + Standing × standing rate = StandingDrop
/// </code>
/// </remarks>
public readonly record struct DrainSums(double Driving, double Both, double Standing, double DrivingDrop, double StandingDrop)
{
    // The assumed rates count as this much observation. The driving rate gives way soonest, since too low a figure strands a robot.
    private const double AssumedDrivingSeconds = 30;
    private const double AssumedStandingSeconds = 300;

    /// <param name="keptShare">The weight that the earlier spans keep, from 0 to 1.</param>
    internal DrainSums With(BatterySpan span, double keptShare)
    {
        var drivenShare = span.DrivenSeconds / span.Seconds;
        var stoodShare = 1 - drivenShare;
        return new DrainSums(
            Driving: (keptShare * Driving) + (span.Seconds * drivenShare * drivenShare),
            Both: (keptShare * Both) + (span.Seconds * drivenShare * stoodShare),
            Standing: (keptShare * Standing) + (span.Seconds * stoodShare * stoodShare),
            DrivingDrop: (keptShare * DrivingDrop) + (span.DropPercent * drivenShare),
            StandingDrop: (keptShare * StandingDrop) + (span.DropPercent * stoodShare));
    }

    /// <summary>Solves the equations by Cramer's rule, with the rates drawn toward the assumed ones.</summary>
    internal (double DrivingPercentPerHour, double StandingPercentPerHour) Fit(BatteryRates assumed)
    {
        var driving = Driving + AssumedDrivingSeconds;
        var standing = Standing + AssumedStandingSeconds;
        var drivingDrop = (BatteryRates.SecondsPerHour * DrivingDrop) + (AssumedDrivingSeconds * assumed.DrivingPercentPerHour);
        var standingDrop = (BatteryRates.SecondsPerHour * StandingDrop) + (AssumedStandingSeconds * assumed.StandingPercentPerHour);

        var determinant = (driving * standing) - (Both * Both);
        var standingRate = Math.Max(0, ((standingDrop * driving) - (drivingDrop * Both)) / determinant);
        var drivingRate = (drivingDrop - (standingRate * Both)) / driving;
        return (drivingRate, standingRate);
    }
}
