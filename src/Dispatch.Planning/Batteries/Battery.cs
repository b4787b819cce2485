namespace Dispatch.Planning.Charging;

/// <summary>How quickly a battery empties and fills.</summary>
public sealed record BatteryRates(double DrivingPercentPerHour, double StandingPercentPerHour, double ChargingPercentPerHour)
{
    /// <summary>For a rate that is divided by.</summary>
    public const double LeastPercentPerHour = 0.1;

    public const double MostPercentPerHour = 36_000;

    /// <summary>About six hours of driving on a charge, and two to fill up.</summary>
    public static BatteryRates Assumed { get; } = new(15, 3, 50);
}

/// <summary>A robot's battery, as the planner is told of it.</summary>
/// <param name="Charge">What the previous plan told the robot, if that still stands.</param>
public sealed record Battery(double Percent, BatteryRates Rates, ChargeStop? Charge = null)
{
    /// <summary>A charger that has lately given it nothing. It goes there only if it has to charge and there is no other.</summary>
    public int? FailedCharger { get; init; }
}

/// <summary>A charge at the end of a route. It lasts until a plan leaves it out.</summary>
/// <param name="RestUntilPercent">Below this, only a stat task calls the robot away. It is 0 for a top-up.</param>
/// <param name="PutsOffStops">The robot cannot deliver what it carries until it has charged.</param>
public sealed record ChargeStop(int Node, double UntilPercent, double RestUntilPercent = 0, bool PutsOffStops = false);
