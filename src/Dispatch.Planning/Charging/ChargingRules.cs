using Dispatch.Planning.Routing;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Charging;

/// <summary>Decides whether one robot asks for a charger, and how far it charges if it gets one.</summary>
/// <remarks>
/// A charge is either needed, since the robot cannot work on without it, or a top-up of a robot with nothing to do. The reserve is what a
/// robot should still have when it reaches a charger, and a robot is low when it has little more than that.
/// </remarks>
internal sealed class ChargingRules(OnlineGraph graph, ChargingOptions options)
{
    // A top-up must have this much to gain, or a full robot would dock again for each per cent that it lost.
    private const double MinTopUpPercent = 5;

    /// <param name="robot">The robot's index in the snapshot.</param>
    /// <param name="plan">What the policy has planned for the robot.</param>
    /// <param name="tasksWaitForCharge">Whether tasks have no robot that this one could do after a charge.</param>
    /// <returns>Null if the robot wants no charger.</returns>
    public ChargerRequest? RequestFor(int robot, BatteryBudget budget, RobotPlan plan, bool tasksWaitForCharge)
    {
        var here = plan.Steps[0].Node;
        if (plan.Stops.Count == 0)
        {
            if (budget.MustCharge || WantsTopUp(budget.Battery, tasksWaitForCharge))
            {
                return new ChargerRequest(robot, budget, here, IsNeeded: budget.MustCharge);
            }

            return null;
        }

        // The policy gives a robot a pickup only if the battery allows all its stops. So only a robot with just dropoffs left can run
        // short.
        if (plan.Stops.Any(static stop => stop.IsPickup))
        {
            return null;
        }

        if (MustChargeBeforeDropoff(budget, plan))
        {
            // A robot that is full and still cannot deliver gives way to any robot that needs its charger.
            var isNeeded = budget.Battery.Percent < options.FullPercent;
            return new ChargerRequest(robot, budget, here, isNeeded, PutsOffStops: true);
        }

        if (budget.IsLow)
        {
            return new ChargerRequest(robot, budget, From: plan.Steps[^1].Node, IsNeeded: true);
        }

        return null;
    }

    /// <summary>How far the robot is to charge at the charger that it has been given.</summary>
    /// <param name="levelForHeldTasks">The level that the robot needs for the tasks that wait for it, or 0 if none do.</param>
    public ChargeStop ChargeFor(ChargerRequest request, int charger, RobotPlan plan, double levelForHeldTasks)
    {
        var levelNeeded = LevelNeeded(request, charger, plan, levelForHeldTasks);
        var restUntilPercent = Math.Min(Math.Ceiling(levelNeeded), options.FullPercent);

        // A robot with a load on board leaves as soon as it can deliver. Any other stays until it is full or is called away.
        var leavesToDeliver = request.PutsOffStops && request.IsNeeded;
        var untilPercent = leavesToDeliver ? restUntilPercent : options.FullPercent;
        return new ChargeStop(charger, untilPercent, restUntilPercent, request.PutsOffStops);
    }

    /// <summary>Whether a handover of the next load has failed before. The robot may then stand at the dropoff for a long time.</summary>
    private static bool NextDropoffHasFailed(RobotPlan plan) => plan.Stops[0].Delivery.FailedBy is not null;

    private bool WantsTopUp(Battery battery, bool tasksWaitForCharge)
    {
        if (battery.Percent >= options.FullPercent)
        {
            return false;
        }

        var topUpBelowPercent = Math.Min(options.TopUpBelowPercent, options.FullPercent - MinTopUpPercent);
        var hasBegun = battery.Charge is not null;
        return battery.Percent < topUpBelowPercent || hasBegun || tasksWaitForCharge;
    }

    /// <summary>Whether a robot must charge before its next dropoff.</summary>
    /// <remarks>Only the next dropoff is judged, so that a load which is out of reach holds up none of the loads before it.</remarks>
    private bool MustChargeBeforeDropoff(BatteryBudget budget, RobotPlan plan)
    {
        if (budget.IsLow && NextDropoffHasFailed(plan))
        {
            return true;
        }

        var isAtDropoff = plan.Steps[0].StopCount > 0;
        if (isAtDropoff)
        {
            return false;
        }

        var battery = budget.Battery;
        if (battery.Charge is { PutsOffStops: true } charge && battery.Percent < charge.RestUntilPercent)
        {
            return true;
        }

        var here = plan.Steps[0].Node;
        var dropoff = plan.Stops[0];

        // A low robot spends a long wait for blocked zones on a charger.
        if (budget.IsLow && graph.LegBetween(here, dropoff.Node).WaitSeconds > Limits.LongWaitSeconds)
        {
            return true;
        }

        var spendablePercent = battery.Percent - options.UntouchablePercent + budget.WaitForChargerPercent;
        return budget.PercentUsedThrough(here, [dropoff]) > spendablePercent;
    }

    /// <summary>The level that the robot must reach before it works again.</summary>
    private double LevelNeeded(ChargerRequest request, int charger, RobotPlan plan, double levelForHeldTasks)
    {
        if (!request.IsNeeded)
        {
            return 0;
        }

        // A charge that is under way keeps its target. The target is set above the present level, so if set afresh it would never be
        // reached. Until the robot is there, the target follows the waits, which may have been long when it set out.
        if (request.PreviousCharge is { } previous && request.From == charger)
        {
            var isUnderWay = request.Percent < previous.RestUntilPercent;
            if (isUnderWay && previous.PutsOffStops == request.PutsOffStops)
            {
                return previous.RestUntilPercent;
            }
        }

        if (request.PutsOffStops)
        {
            var levelForStops = request.Budget.LevelNeededFor(request.Budget.PercentUsedThrough(charger, plan.Stops));
            return NextDropoffHasFailed(plan) ? levelForStops + options.StintPercent : levelForStops;
        }

        var levelAfterStint = Math.Max(request.Percent, options.ReservePercent) + options.StintPercent;
        return Math.Max(levelAfterStint, levelForHeldTasks);
    }
}
