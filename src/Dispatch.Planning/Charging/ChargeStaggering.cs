namespace Dispatch.Planning.Charging;

/// <summary>Keeps a busy fleet from running low all at once, by sending its weakest robot to charge before it has to.</summary>
/// <remarks>
/// The working robots are lined up by the time that they can still work. They are imagined to take turns at charging in that order, with
/// just enough of them charging at once to make up for what the fleet uses. In a turn, a robot gains
/// <see cref="ChargingOptions.StintPercent"/>. If any would run low before its turn, the first in line goes now.
/// </remarks>
internal static class ChargeStaggering
{
    /// <summary>Sets <see cref="BatteryBudget.MustCharge"/> for at most one robot.</summary>
    public static void SendWeakestToChargeIfDue(List<BatteryBudget> fleet, int chargerCount, ChargingOptions options)
    {
        var robotsAtOnce = RobotsToChargeAtOnce(fleet, chargerCount, options);
        var robotsCharging = fleet.Count(static robot => !IsWorking(robot));
        if (robotsCharging >= robotsAtOnce)
        {
            return;
        }

        var line = fleet.FindAll(IsWorking);
        line.Sort(static (first, second) => HoursLeft(first).CompareTo(HoursLeft(second)));
        var turnHours = MeanTurnHours(fleet, options);
        for (var place = 0; place < line.Count; place++)
        {
            var wholeTurnsAhead = (robotsCharging + place) / robotsAtOnce;
            if (HoursLeft(line[place]) < wholeTurnsAhead * turnHours)
            {
                var weakest = line[0];
                var hasRoomForStint = weakest.Battery.Percent + options.StintPercent <= options.FullPercent;
                weakest.MustCharge = hasRoomForStint;
                return;
            }
        }
    }

    /// <summary>Enough robots to make up for what the fleet uses, as far as the chargers and the options allow.</summary>
    private static int RobotsToChargeAtOnce(List<BatteryBudget> fleet, int chargerCount, ChargingOptions options)
    {
        var robotsNeeded = 0.0;
        foreach (var robot in fleet)
        {
            // This is the share of its time that a robot must charge if it drives for all the rest.
            var rates = robot.Battery.Rates;
            robotsNeeded += rates.DrivingPercentPerHour / (rates.DrivingPercentPerHour + rates.ChargingPercentPerHour);
        }

        var robotsAllowed = Math.Min(chargerCount, options.MaxChargingAtOnce(fleet.Count));
        return Math.Min((int)Math.Ceiling(robotsNeeded), robotsAllowed);
    }

    private static double MeanTurnHours(List<BatteryBudget> fleet, ChargingOptions options)
    {
        var meanHours = 0.0;
        foreach (var robot in fleet)
        {
            meanHours += options.StintPercent / robot.Battery.Rates.ChargingPercentPerHour / fleet.Count;
        }

        return meanHours;
    }

    private static bool IsWorking(BatteryBudget robot) => !robot.MustCharge && robot.Battery.Charge is null;

    private static double HoursLeft(BatteryBudget robot) => robot.SparePercent / robot.Battery.Rates.DrivingPercentPerHour;
}
