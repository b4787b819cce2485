using Dispatch.Formats.Scenarios;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Sites;

namespace Dispatch.Cli.Demo;

/// <summary>Batteries that empty and fill much faster than real ones, so that charging shows within minutes.</summary>
internal static class DemoBatteries
{
    private const double FullPercent = 100;
    private const double MinDrivingSecondsPerCharge = 3000;
    private const double LongestTripsPerCharge = 20;

    // Both as multiples of the rate at which driving empties the battery.
    private const double StandingFactor = 0.1;
    private const double ChargingFactor = 8;

    // The last robot starts nearly empty, so that it soon goes to charge.
    private static readonly double[] StartingPercents = [100, 90, 85, 16];

    /// <summary>Null on a site with nowhere to charge.</summary>
    public static ScenarioBattery? ForRobot(int index, SiteGraph site)
    {
        if (site.NodesTagged(NodeTags.Charger).Length == 0)
        {
            return null;
        }

        var drivingSecondsPerCharge = Math.Max(MinDrivingSecondsPerCharge, LongestTripsPerCharge * site.LongestTripSeconds);
        var drivingPercentPerHour = FullPercent * TimeSpan.SecondsPerHour / drivingSecondsPerCharge;
        var rates = new BatteryRates(drivingPercentPerHour, StandingFactor * drivingPercentPerHour, ChargingFactor * drivingPercentPerHour);
        return new ScenarioBattery(StartingPercents[index % StartingPercents.Length], rates);
    }
}
