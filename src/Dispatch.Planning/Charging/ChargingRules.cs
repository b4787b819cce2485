using Dispatch.Planning.Routing;

namespace Dispatch.Planning.Charging;

/// <summary>Decides whether one robot asks for a charger, and how far it charges if it gets one.</summary>
internal sealed class ChargingRules(OnlineGraph graph, ChargingOptions options)
{
    // A load on board is delivered out of the reserve, but not out of this last share of the reserve.
    private const double UntouchableShareOfReserve = 1.0 / 3;

    // A top-up must have this much to gain, or a full robot would dock again for each per cent that it lost.
    private const double MinTopUpPercent = 5;

    // A robot that is low does better to spend a wait this long on a charger.
    private const double LongWaitSeconds = 600;

    /// <param name="robot">The robot's index in the snapshot.</param>
    /// <param name="plan">What the policy has planned for the robot.</param>
    /// <param name="tasksWaitForCharge">Whether tasks are held over that the robot could do after a charge.</param>
    /// <returns>Null if the robot wants no charger.</returns>
    public ChargerRequest? RequestFor(int robot, BatteryBudget budget, RobotPlan plan, bool tasksWaitForCharge)
    {
        var here = plan.Steps[0].Node;
        if (plan.Stops.Count == 0)
        {
            if (budget.IsResting || WantsTopUp(budget.Battery, tasksWaitForCharge))
            {
                return new ChargerRequest(robot, budget, here, IsNeeded: budget.IsResting);
            }

            return null;
        }

        // A tour that fetches something was planned within the budget. Only loads on board can exceed it.
        if (plan.Stops.Any(static stop => stop.IsPickup))
        {
            return null;
        }

        if (MustChargeFirst(budget, plan))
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
    private bool MustChargeFirst(BatteryBudget budget, RobotPlan plan)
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
        if (budget.IsLow && graph.LegBetween(here, dropoff.Node).WaitSeconds > LongWaitSeconds)
        {
            return true;
        }

        var spendablePercent = battery.Percent - (UntouchableShareOfReserve * options.ReservePercent);
        return budget.UseThrough(here, [dropoff]) > spendablePercent;
    }

    /// <summary>The level that the robot must reach before it works again.</summary>
    private double LevelNeeded(ChargerRequest request, int charger, RobotPlan plan, double levelForHeldTasks)
    {
        if (!request.IsNeeded)
        {
            return 0;
        }

        // A charge that is under way keeps its aim. Otherwise the aim would rise with the level, and never be reached.
        if (request.PreviousCharge is { } previous)
        {
            var isUnderWay = request.Percent < previous.RestUntilPercent;
            if (isUnderWay && previous.PutsOffStops == request.PutsOffStops)
            {
                return previous.RestUntilPercent;
            }
        }

        if (request.PutsOffStops)
        {
            var levelForStops = request.Budget.LevelNeededFor(request.Budget.UseThrough(charger, plan.Stops));
            return NextDropoffHasFailed(plan) ? levelForStops + options.StintPercent : levelForStops;
        }

        var levelAfterStint = Math.Max(request.Percent, options.ReservePercent) + options.StintPercent;
        return Math.Max(levelAfterStint, levelForHeldTasks);
    }
}
