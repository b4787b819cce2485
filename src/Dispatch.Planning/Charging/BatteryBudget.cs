using Dispatch.Planning.Routing;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Charging;

/// <summary>What a robot's battery allows it in one round, and what trips would use. Amounts are in per cent of a full battery.</summary>
internal sealed class BatteryBudget
{
    // A robot needs this much more to be given a task than to keep one. Otherwise each drift of an estimate would move tasks about.
    private const double MarginPercent = 1;

    // A robot with less than this to spare has nothing left to work with.
    private const double MinSparePercent = 2 * MarginPercent;

    // A wait that does happen is longer than the expected wait. So this many more expected waits are allowed for, up to a limit.
    private const double ExtraWaits = 2;
    private const double MaxExtraWaitSeconds = 1800;

    // No wait need use more than this, since the robot can turn back, charge, and come again.
    private const double MaxWaitPercent = 10;

    private readonly ChargerMap chargers;
    private readonly double speedFactor;
    private readonly double reservePercent;
    private readonly double standingPercentPerSecond;
    private readonly double drivingExtraPercentPerSecond;
    private readonly bool hasCharger;

    public BatteryBudget(RobotState robot, Battery battery, ChargerMap chargers, ChargingOptions options)
    {
        Battery = battery;
        this.chargers = chargers;
        speedFactor = robot.SpeedFactor;
        reservePercent = options.ReservePercent;
        standingPercentPerSecond = battery.Rates.StandingPercentPerHour / BatteryRates.SecondsPerHour;
        var drivingPercentPerSecond = battery.Rates.DrivingPercentPerHour / BatteryRates.SecondsPerHour;
        drivingExtraPercentPerSecond = Math.Max(0, drivingPercentPerSecond - standingPercentPerSecond);

        // A charger that not even a full battery could wait for is as good as none: standing still would save nothing.
        var toCharger = chargers.LegToNearest(robot.Node);
        var waitForChargerPercent = standingPercentPerSecond * toCharger.WaitSeconds;
        hasCharger = float.IsFinite(toCharger.Seconds) && waitForChargerPercent <= options.FullPercent - reservePercent;

        // The robot cannot turn back from a wait on its way to a charger, so what the cap leaves out of that wait is set aside.
        var setAsidePercent = hasCharger ? Math.Max(0, waitForChargerPercent - MaxWaitPercent) : 0;
        AllowanceForOwnTasks = battery.Percent - reservePercent - setAsidePercent;
        SparePercent = AllowanceForOwnTasks - UseToCharger(toCharger);

        var isPartWayThroughCharge = battery.Charge is { } charge && battery.Percent < charge.RestUntilPercent;
        IsResting = IsLow || isPartWayThroughCharge;
    }

    public Battery Battery { get; }

    /// <summary>What a tour may use, the trip to a charger included, if it fetches only tasks that the robot had already.</summary>
    public double AllowanceForOwnTasks { get; }

    /// <summary>What a tour may use, the trip to a charger included, if it fetches a task that is new to the robot.</summary>
    public double AllowanceForNewTasks => AllowanceForOwnTasks - MarginPercent;

    /// <summary>What the robot would have over its reserve if it went to the nearest charger now.</summary>
    public double SparePercent { get; }

    /// <summary>Whether the robot has nothing left to work with.</summary>
    public bool IsLow => SparePercent < MinSparePercent;

    /// <summary>A resting robot has to charge, or its turn has come. It finishes its tasks, and takes a new one only if stat.</summary>
    public bool IsResting { get; set; }

    /// <summary>Any tour that is back at a charger within this time is allowed. Knowing that spares the search most of its sums.</summary>
    public double SafeSeconds
    {
        get
        {
            // The tour and the trip from it to a charger each have their own extra waits.
            var extraWaitsPercent = 2 * MaxExtraWaitSeconds * standingPercentPerSecond;
            var drivingPercentPerSecond = Math.Max(standingPercentPerSecond + drivingExtraPercentPerSecond, double.Epsilon);
            return (AllowanceForNewTasks - extraWaitsPercent) / drivingPercentPerSecond;
        }
    }

    public bool AcceptsNew(Delivery delivery) => !IsResting || delivery.Priority == Priority.Stat;

    /// <summary>The level at which the robot could be given work that uses so much.</summary>
    public double LevelNeededFor(double usePercent) => usePercent + reservePercent + MinSparePercent;

    /// <summary>What a stretch of time uses.</summary>
    /// <param name="drivenSeconds">The part of the time that is driving.</param>
    /// <param name="waitSeconds">The part of the time that is expected waits.</param>
    public double Use(double seconds, double drivenSeconds, double waitSeconds)
    {
        if (seconds == double.PositiveInfinity)
        {
            return double.PositiveInfinity;
        }

        var certainPercent = (standingPercentPerSecond * (seconds - waitSeconds)) + (drivingExtraPercentPerSecond * drivenSeconds);
        var allowedWaitSeconds = waitSeconds + Math.Min(ExtraWaits * waitSeconds, MaxExtraWaitSeconds);
        return certainPercent + Math.Min(standingPercentPerSecond * allowedWaitSeconds, MaxWaitPercent);
    }

    public double Use(Leg leg)
    {
        var drivenSeconds = leg.DriveSeconds / speedFactor;
        return Use(drivenSeconds + leg.WaitSeconds, drivenSeconds, leg.WaitSeconds);
    }

    public double UseDriving(double seconds) => Use(seconds, drivenSeconds: seconds, waitSeconds: 0);

    public double UseStanding(double seconds) => Use(seconds, drivenSeconds: 0, waitSeconds: 0);

    public double UseBetween(int from, int to) => Use(chargers.Graph.LegBetween(from, to));

    /// <summary>A robot that has no charger to go to uses nothing on this trip, since people charge it wherever it stands.</summary>
    public double UseToCharger(Leg toCharger) => hasCharger ? Use(toCharger) : 0;

    public double UseToChargerFrom(int node) => UseToCharger(chargers.LegToNearest(node));

    /// <summary>What it takes to make some stops, and to go on to a charger. A stop that cannot be reached is left out.</summary>
    public double UseThrough(int from, IEnumerable<Stop> stops)
    {
        var node = from;
        var wholeWay = new Leg(DriveSeconds: 0, WaitSeconds: 0);
        var handlingSeconds = 0.0;
        foreach (var stop in stops)
        {
            var leg = chargers.Graph.LegBetween(node, stop.Node);
            if (float.IsFinite(leg.Seconds))
            {
                node = stop.Node;
                wholeWay = new Leg(wholeWay.DriveSeconds + leg.DriveSeconds, wholeWay.WaitSeconds + leg.WaitSeconds);
                handlingSeconds += stop.HandlingSeconds;
            }
        }

        return Use(wholeWay) + UseStanding(handlingSeconds) + UseToChargerFrom(node);
    }

    public double SecondsToCharge(double toPercent)
    {
        var missingPercent = Math.Max(0, toPercent - Battery.Percent);
        return BatteryRates.SecondsPerHour * missingPercent / Battery.Rates.ChargingPercentPerHour;
    }
}
