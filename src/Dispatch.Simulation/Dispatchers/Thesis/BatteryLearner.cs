using Dispatch.Planning.Charging;
using Dispatch.Simulation.World;

namespace Dispatch.Simulation.Dispatchers.Thesis;

/// <summary>
/// Learns how fast a simulated battery empties and fills from its gauge, with the same <see cref="BatteryRecord"/> that the fleet keeps.
/// </summary>
internal sealed class BatteryLearner(BatteryPack pack, BatteryRates assumedRates)
{
    private BatteryRecord record = new(pack.GaugePercent, AtSeconds: 0);
    private BatteryRates? learntRates;
    private double drivenSecondsAtLastReading;
    private bool wasDocked;

    /// <returns>Null if the robot has no battery.</returns>
    public static BatteryLearner? For(RobotBody robot, BatteryRates assumedRates) =>
        robot.Battery is null ? null : new BatteryLearner(robot.Battery, assumedRates);

    /// <summary>Takes a reading if the gauge has moved, or the robot has plugged in or unplugged.</summary>
    public void Read(double nowSeconds)
    {
        if (pack.GaugePercent == record.Percent && pack.IsDocked == wasDocked)
        {
            return;
        }

        record = record.With(pack.GaugePercent, nowSeconds, pack.DrivenSeconds - drivenSecondsAtLastReading, wasDocked);
        learntRates = null;
        drivenSecondsAtLastReading = pack.DrivenSeconds;
        wasDocked = pack.IsDocked;
    }

    /// <summary>The battery as the planner is told of it.</summary>
    /// <param name="charge">The stop at a charger that the last plan gave the robot, if any.</param>
    public Battery Describe(ChargeStop? charge)
    {
        learntRates ??= record.RatesFrom(assumedRates);
        return new Battery(record.Percent, learntRates, charge);
    }
}
