using Dispatch.Planning.Routing;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Charging;

/// <summary>What a robot's battery allows it in one round. Every amount is in per cent of a full battery.</summary>
internal sealed class BatteryBudget
{
    // A robot needs this much more to be given a task than to keep one, or each drift of an estimate would move tasks about.
    private const double MarginPercent = 1;

    // A wait that does happen is longer than the expected one, so it is allowed for three times over, up to a limit.
    private const double ExtraWaits = 2;
    private const double MostExtraWaitSeconds = 1800;

    // No robot has to sit out a longer wait than this: it can turn back, charge, and come again.
    private const double MostWaitPercent = 10;

    private readonly double standingPerSecond;
    private readonly double drivingExtraPerSecond;
    private readonly double speedFactor;
    private readonly bool hasCharger;
    private readonly double reservePercent;
    private readonly double usablePercent;

    public BatteryBudget(RobotState robot, Battery battery, ChargerMap map, ChargingOptions options)
    {
        (Battery, Map, speedFactor, reservePercent) = (battery, map, robot.SpeedFactor, options.ReservePercent);
        standingPerSecond = battery.Rates.StandingPercentPerHour / 3600;
        drivingExtraPerSecond = Math.Max(0, (battery.Rates.DrivingPercentPerHour / 3600) - standingPerSecond);
        var home = map.HomeFrom(robot.Node);

        // A charger that not even a full battery could wait for is as good as none: standing still would save nothing.
        hasCharger = float.IsFinite(home.Seconds) && standingPerSecond * home.WaitSeconds <= options.FullPercent - reservePercent;

        // The wait on its own way to a charger is the one that it cannot turn back from.
        var cutOffPercent = hasCharger ? Math.Max(0, (standingPerSecond * home.WaitSeconds) - MostWaitPercent) : 0;
        usablePercent = battery.Percent - reservePercent - cutOffPercent;
        SparePercent = usablePercent - UseHome(home);
        IsResting = IsDue || battery.Percent < battery.Charge?.RestUntilPercent;
    }

    public Battery Battery { get; }

    public ChargerMap Map { get; }

    /// <summary>What it would have over its reserve if it went to the nearest charger now.</summary>
    public double SparePercent { get; }

    /// <summary>It has nothing left to work with.</summary>
    public bool IsDue => SparePercent < 2 * MarginPercent;

    /// <summary>It has to charge, or its turn has come: it finishes its tasks, and takes no new one that is not stat.</summary>
    public bool IsResting { get; set; }

    /// <summary>Any tour that is back at a charger within this time is allowed, which spares the search most of its sums.</summary>
    public double SafeSeconds =>
        (Allowance(isOwn: false) - (2 * MostExtraWaitSeconds * standingPerSecond))
        / Math.Max(standingPerSecond + drivingExtraPerSecond, double.Epsilon);

    public bool TakesOn(Delivery delivery) => !IsResting || delivery.Priority == Priority.Stat;

    /// <summary>The most that a tour which fetches a load may use, the trip to a charger included.</summary>
    /// <param name="isOwn">The robot had the task when the round began.</param>
    public double Allowance(bool isOwn) => usablePercent - (isOwn ? 0 : MarginPercent);

    /// <summary>The level at which it could be given work that uses so much.</summary>
    public double LevelFor(double usePercent) => usePercent + reservePercent + (2 * MarginPercent);

    /// <param name="seconds">In all, of which the other two are parts.</param>
    public double Use(double seconds, double drivenSeconds, double waitSeconds) => seconds == double.PositiveInfinity
        ? seconds
        : (standingPerSecond * (seconds - waitSeconds)) + (drivingExtraPerSecond * drivenSeconds)
            + Math.Min(standingPerSecond * (waitSeconds + Math.Min(ExtraWaits * waitSeconds, MostExtraWaitSeconds)), MostWaitPercent);

    public double Use(Leg leg) => Use((leg.DriveSeconds / speedFactor) + leg.WaitSeconds, leg.DriveSeconds / speedFactor, leg.WaitSeconds);

    /// <summary>A robot that has no charger to go to is charged by people, wherever it stands.</summary>
    public double UseHome(Leg home) => hasCharger ? Use(home) : 0;

    /// <summary>What it takes to make some stops, and to go on to a charger. A stop with no way to it is left out.</summary>
    public double UseThrough(int node, IEnumerable<Stop> stops)
    {
        var (way, handlingSeconds) = (default(Leg), 0.0);
        foreach (var stop in stops)
        {
            if (Map.Graph.LegBetween(node, stop.Node) is var leg && float.IsFinite(leg.Seconds))
            {
                way = new Leg(way.DriveSeconds + leg.DriveSeconds, way.WaitSeconds + leg.WaitSeconds);
                (node, handlingSeconds) = (stop.Node, handlingSeconds + stop.HandlingSeconds);
            }
        }

        return Use(way) + Use(handlingSeconds, 0, 0) + UseHome(Map.HomeFrom(node));
    }

    public double SecondsToCharge(double toPercent) =>
        3600 * Math.Max(0, toPercent - Battery.Percent) / Battery.Rates.ChargingPercentPerHour;
}
