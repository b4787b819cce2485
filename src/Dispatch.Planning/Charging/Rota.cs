namespace Dispatch.Planning.Charging;

/// <summary>Keeps a busy fleet from running low all at once, by sending its weakest robot to charge before it has to.</summary>
/// <remarks>
/// Robots are lined up by the time that they can still work. If any would run low before its turn, with just as many charging at
/// once as keeps the fleet's charge level, the first in line goes now.
/// </remarks>
internal static class Rota
{
    public static void CallNext(List<BatteryBudget> fleet, int chargers, ChargingOptions options)
    {
        var (needed, charging, turnHours) = (0.0, 0, 0.0);
        foreach (var robot in fleet)
        {
            var rates = robot.Battery.Rates;
            needed += rates.DrivingPercentPerHour / (rates.DrivingPercentPerHour + rates.ChargingPercentPerHour);
            charging += robot.IsResting || robot.Battery.Charge is not null ? 1 : 0;
            turnHours += options.StintPercent / rates.ChargingPercentPerHour / fleet.Count;
        }

        var lanes = Math.Min((int)Math.Ceiling(needed), Math.Min(chargers, options.MostChargingOf(fleet.Count)));
        if (charging >= lanes)
        {
            return;
        }

        var line = fleet.FindAll(robot => !robot.IsResting && robot.Battery.Charge is null);
        line.Sort(static (first, second) => HoursLeft(first).CompareTo(HoursLeft(second)));
        for (var place = 0; place < line.Count; place++)
        {
            if (HoursLeft(line[place]) < (charging + place) / lanes * turnHours)
            {
                line[0].IsResting = line[0].Battery.Percent + options.StintPercent <= options.FullPercent;
                return;
            }
        }
    }

    private static double HoursLeft(BatteryBudget robot) => robot.SparePercent / robot.Battery.Rates.DrivingPercentPerHour;
}
