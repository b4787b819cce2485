namespace Dispatch.Planning.Charging;

/// <summary>A robot's battery, as the planner is told of it.</summary>
/// <param name="Charge">The stop at a charger that the previous plan gave the robot, if that still stands.</param>
public sealed record Battery(double Percent, BatteryRates Rates, ChargeStop? Charge = null)
{
    /// <summary>
    /// The node of a charger that has lately given the robot nothing. The robot goes there only if it must, and has no other.
    /// </summary>
    public int? FailedCharger { get; init; }
}
