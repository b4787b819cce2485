namespace Dispatch.Planning.Charging;

/// <summary>What each robot's battery allows it in one round.</summary>
internal sealed class FleetBudgets(BatteryBudget?[] budgetOfRobot, ChargerMap? chargers)
{
    /// <summary>For a fleet in which no robot reports a battery.</summary>
    public static FleetBudgets Unlimited { get; } = new([], chargers: null);

    /// <summary>Null if no robot reports a battery.</summary>
    public ChargerMap? Chargers => chargers;

    /// <param name="robot">The robot's index in the snapshot.</param>
    /// <returns>Null if the robot reports no battery.</returns>
    public BatteryBudget? Of(int robot) => chargers is null ? null : budgetOfRobot[robot];
}
