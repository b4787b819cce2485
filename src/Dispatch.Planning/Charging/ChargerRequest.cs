namespace Dispatch.Planning.Charging;

/// <summary>A robot's wish for a charger in one round.</summary>
/// <param name="Robot">The robot's index in the snapshot.</param>
/// <param name="From">The node where the robot would set out for the charger.</param>
/// <param name="IsNeeded">Whether the robot has to gain charge before it can work on.</param>
/// <param name="PutsOffStops">Whether the robot is to charge before it delivers what it carries.</param>
internal sealed record ChargerRequest(int Robot, BatteryBudget Budget, int From, bool IsNeeded, bool PutsOffStops = false)
{
    public double Percent => Budget.Battery.Percent;

    /// <summary>
    /// A top-up is a charge that the robot can do without, and is dropped if no charger is free. Any other request waits its turn.
    /// </summary>
    public bool IsTopUp => !IsNeeded && !PutsOffStops;

    /// <summary>The robot gets no nearer to where it is sent, so it gets only a charger that no other robot wants.</summary>
    public bool IsStuck { get; init; }

    /// <summary>The stop at a charger that the previous plan gave the robot.</summary>
    public ChargeStop? PreviousCharge => Budget.Battery.Charge;

    /// <summary>The charger that <see cref="ChargerBookings"/> sends the robot to, even if only to wait beside it.</summary>
    public int? Charger { get; set; }

    /// <summary>Whether the charger at this node has lately given the robot nothing.</summary>
    public bool HasFailedAt(int charger) => Budget.Battery.FailedCharger == charger;
}
