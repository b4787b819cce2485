namespace Dispatch.Planning.Charging;

/// <summary>How quickly a battery empties and fills.</summary>
public sealed record BatteryRates(double DrivingPercentPerHour, double StandingPercentPerHour, double ChargingPercentPerHour)
{
    /// <summary>The lower limit for a rate that the planner divides by.</summary>
    public const double LeastPercentPerHour = 0.1;

    public const double MostPercentPerHour = 36_000;

    internal const double SecondsPerHour = 3600;

    /// <summary>About six hours of driving on a charge, and two to fill up.</summary>
    public static BatteryRates Assumed { get; } = new(DrivingPercentPerHour: 15, StandingPercentPerHour: 3, ChargingPercentPerHour: 50);
}
