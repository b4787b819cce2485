namespace Dispatch.Planning.Charging;

/// <summary>A robot that would like a charger.</summary>
/// <param name="Index">Its place in the snapshot.</param>
/// <param name="From">The node where it sets out for the charger.</param>
/// <param name="IsNeeded">It cannot work without one. Otherwise this is a top-up.</param>
internal sealed record Claim(int Index, BatteryBudget BatteryBudget, int From, bool IsNeeded, bool PutsOffStops = false)
{
    public double Percent => BatteryBudget.Battery.Percent;

    /// <summary>The charge that the previous plan gave it.</summary>
    public ChargeStop? Previous => BatteryBudget.Battery.Charge;

    /// <summary>The charger that it is to go to, be it only to wait beside it.</summary>
    public int? Charger { get; set; }

    public bool HasFailedAt(int charger) => BatteryBudget.Battery.FailedCharger == charger;
}
