using Dispatch.Planning.Routing;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Charging;

/// <summary>What a robot's battery allows it in one round, and what trips would use. Amounts are in per cent of a full battery.</summary>
/// <remarks>
/// A tour, which is all of a robot's stops, must leave enough to reach a charger with the reserve still in the battery. The waits below are
/// those at blocked zones.
/// </remarks>
internal sealed class BatteryBudget
{
    // A robot needs this much more to be given a task than to keep one. Otherwise each drift of an estimate would move tasks about.
    private const double MarginPercent = 1;

    // A robot with less than this to spare has nothing left to work with.
    private const double MinSparePercent = 2 * MarginPercent;

    // An expected wait averages over the times when there is none, so a wait that does happen is longer. The budget allows for this many
    // times the expected wait on top of it, up to a limit.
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
    private readonly bool isChargerCutOff;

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

        // MaxWaitPercent assumes that the robot can turn back to charge, which it cannot if the wait is on its way to the charger. So the
        // rest of that wait is set aside.
        SetAsidePercent = hasCharger ? Math.Max(0, waitForChargerPercent - MaxWaitPercent) : 0;

        // While the robot cannot charge for long, no charge is saved by putting off a pressing task or a load on board.
        isChargerCutOff = hasCharger && toCharger.WaitSeconds >= Limits.LongWaitSeconds;
        if (isChargerCutOff)
        {
            WaitForChargerPercent = PercentUsed(toCharger with { DriveSeconds = 0 });
            ExtraForPressingTasksPercent = SetAsidePercent + WaitForChargerPercent + (reservePercent - options.UntouchablePercent);
        }

        AllowanceForOwnTasks = battery.Percent - reservePercent - SetAsidePercent;
        SparePercent = AllowanceForOwnTasks - PercentUsedToCharger(toCharger);

        var isPartWayThroughCharge = battery.Charge is { } charge && battery.Percent < charge.RestUntilPercent;
        MustCharge = IsLow || isPartWayThroughCharge;
    }

    public Battery Battery { get; }

    /// <summary>What the robot keeps for a long wait on its way to a charger.</summary>
    public double SetAsidePercent { get; }

    /// <summary>What the trip to a charger allows for a long wait on the way; 0 if there is no such wait.</summary>
    public double WaitForChargerPercent { get; }

    /// <summary>What urgent and stat tasks may use beyond the allowance, while the way to a charger is shut for long.</summary>
    public double ExtraForPressingTasksPercent { get; }

    /// <summary>What a tour may use, the trip to a charger included, if it fetches only tasks that the robot had already.</summary>
    public double AllowanceForOwnTasks { get; }

    /// <summary>What a tour may use, the trip to a charger included, if it fetches a task that is new to the robot.</summary>
    public double AllowanceForNewTasks => AllowanceForOwnTasks - MarginPercent;

    /// <summary>What the robot would have over its reserve if it went to the nearest charger now.</summary>
    public double SparePercent { get; }

    /// <summary>Whether the robot has nothing left to work with.</summary>
    public bool IsLow => SparePercent < MinSparePercent;

    /// <summary>
    /// Whether the robot is to charge before it takes new work: it is low, is part of the way through a charge that it needs, or has been
    /// picked to charge early. It still finishes the tasks that it has.
    /// </summary>
    public bool MustCharge { get; set; }

    /// <summary>Any tour that is back at a charger within this time is affordable, so the search need not work out what it uses.</summary>
    public double AlwaysAffordableSeconds
    {
        get
        {
            // The tour and the trip from it to a charger each have their own extra waits.
            var extraWaitsPercent = 2 * MaxExtraWaitSeconds * standingPercentPerSecond;
            var drivingPercentPerSecond = Math.Max(standingPercentPerSecond + drivingExtraPercentPerSecond, double.Epsilon);
            return (AllowanceForNewTasks - extraWaitsPercent) / drivingPercentPerSecond;
        }
    }

    /// <summary>A robot that must charge takes only a stat task or, while it cannot get to a charger, an urgent one.</summary>
    public bool AcceptsNew(Delivery delivery) =>
        !MustCharge || delivery.Priority == Priority.Stat || (delivery.Priority == Priority.Urgent && isChargerCutOff);

    /// <summary>The battery level that the robot needs in order to be given work that uses this much.</summary>
    public double LevelNeededFor(double usedPercent) => usedPercent + reservePercent + MinSparePercent;

    /// <summary>What the robot uses in some seconds of driving, waiting and standing.</summary>
    /// <param name="drivenSeconds">The part of the time that is driving.</param>
    /// <param name="waitSeconds">The part of the time that is expected waits.</param>
    public double PercentUsed(double seconds, double drivenSeconds, double waitSeconds)
    {
        if (seconds == double.PositiveInfinity)
        {
            return double.PositiveInfinity;
        }

        // Every second costs the standing rate, and a second of driving costs an extra on top.
        var certainPercent = (standingPercentPerSecond * (seconds - waitSeconds)) + (drivingExtraPercentPerSecond * drivenSeconds);
        var allowedWaitSeconds = waitSeconds + Math.Min(ExtraWaits * waitSeconds, MaxExtraWaitSeconds);
        return certainPercent + Math.Min(standingPercentPerSecond * allowedWaitSeconds, MaxWaitPercent);
    }

    /// <summary>What the robot uses on a trip between two nodes.</summary>
    public double PercentUsed(Leg leg)
    {
        var drivenSeconds = leg.DriveSeconds / speedFactor;
        return PercentUsed(drivenSeconds + leg.WaitSeconds, drivenSeconds, leg.WaitSeconds);
    }

    public double PercentUsedDriving(double seconds) => PercentUsed(seconds, drivenSeconds: seconds, waitSeconds: 0);

    public double PercentUsedStanding(double seconds) => PercentUsed(seconds, drivenSeconds: 0, waitSeconds: 0);

    public double PercentUsedBetween(int from, int to) => PercentUsed(chargers.Graph.LegBetween(from, to));

    /// <summary>A robot that has no charger to go to uses nothing on this trip, since people charge it wherever it stands.</summary>
    public double PercentUsedToCharger(Leg toCharger) => hasCharger ? PercentUsed(toCharger) : 0;

    public double PercentUsedToChargerFrom(int node) => PercentUsedToCharger(chargers.LegToNearest(node));

    /// <summary>What it takes to make some stops, and to go on to a charger. A stop that cannot be reached is left out.</summary>
    public double PercentUsedThrough(int from, IEnumerable<Stop> stops)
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

        return PercentUsed(wholeWay) + PercentUsedStanding(handlingSeconds) + PercentUsedToChargerFrom(node);
    }

    public double SecondsToCharge(double toPercent)
    {
        var missingPercent = Math.Max(0, toPercent - Battery.Percent);
        return BatteryRates.SecondsPerHour * missingPercent / Battery.Rates.ChargingPercentPerHour;
    }
}
