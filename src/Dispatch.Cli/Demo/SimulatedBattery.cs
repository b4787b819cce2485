using System.Diagnostics;
using Dispatch.Planning.Sites;

namespace Dispatch.Cli.Demo;

/// <summary>A battery that empties and fills much faster than a real one, so that charging shows within minutes.</summary>
/// <param name="drivingSeconds">How long a full one lasts.</param>
internal sealed class SimulatedBattery(double startPercent, double drivingSeconds)
{
    private const double LeastDrivingSeconds = 3000;
    private const double LongestTripsPerCharge = 20;
    private const double ChargingFactor = 8;
    private const double StandingFactor = 0.1;

    // The last robot starts at its reserve.
    private static readonly double[] StartingPercents = [100, 90, 85, 16];

    private long since = Stopwatch.GetTimestamp();
    private double factor = -StandingFactor;
    private double percent = startPercent;

    public bool IsCharging => factor > 0;

    /// <summary>None, on a site with nowhere to charge.</summary>
    public static SimulatedBattery?[] ForFleet(Site site, int robots)
    {
        var graph = new SiteGraph(site);
        var seconds = Math.Max(LeastDrivingSeconds, LongestTripsPerCharge * graph.LongestTripSeconds);
        return [.. Enumerable.Range(0, robots).Select(index => graph.NodesTagged(NodeTags.Charger).Length == 0
            ? null
            : new SimulatedBattery(StartingPercents[index % StartingPercents.Length], seconds))];
    }

    /// <summary>In whole per cents, as a gauge shows it.</summary>
    public double Read()
    {
        percent = Math.Clamp(percent + (100 * factor * Stopwatch.GetElapsedTime(since).TotalSeconds / drivingSeconds), 0, 100);
        since = Stopwatch.GetTimestamp();
        return Math.Floor(percent);
    }

    public void Drive() => Switch(-1);

    public void Stand() => Switch(-StandingFactor);

    public void Charge() => Switch(ChargingFactor);

    private void Switch(double next)
    {
        Read();
        factor = next;
    }
}
