using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Charging;

/// <summary>
/// Adds batteries to a round of any policy. Before the round, it gives each robot a budget that limits its work. After the round,
/// it sends to chargers the robots that have to charge or have nothing to do.
/// </summary>
internal sealed class ChargingPlanner
{
    private readonly SiteGraph site;
    private readonly ChargingOptions options;
    private readonly int maxTasksPerRobot;
    private readonly ChargerMap chargers;
    private readonly ChargingRules rules;
    private readonly ChargerRoutes routes;

    public ChargingPlanner(SiteGraph site, OnlineGraph graph, ChargingOptions options, int maxTasksPerRobot)
    {
        this.site = site;
        this.options = options;
        this.maxTasksPerRobot = maxTasksPerRobot;
        chargers = new ChargerMap(site, graph);
        rules = new ChargingRules(graph, options);
        routes = new ChargerRoutes(site, graph, chargers);
    }

    /// <returns>The budgets that the policy is to plan within.</returns>
    public FleetBudgets StartRound(Snapshot snapshot)
    {
        chargers.StartRound(snapshot.ObstructedNodes);
        var budgetOfRobot = new BatteryBudget?[snapshot.Robots.Count];
        var budgets = new List<BatteryBudget>(snapshot.Robots.Count);
        for (var index = 0; index < budgetOfRobot.Length; index++)
        {
            var robot = snapshot.Robots[index];
            if (robot.Battery is { } battery)
            {
                var budget = new BatteryBudget(robot, battery, chargers, options);
                budgetOfRobot[index] = budget;
                budgets.Add(budget);
            }
        }

        if (options.LooksAhead)
        {
            ChargeStaggering.SendWeakestToChargeIfDue(budgets, chargers.Usable.Length, options);
        }

        return new FleetBudgets(budgetOfRobot, chargers);
    }

    /// <summary>
    /// Adds trips to chargers to the policy's plan. Where a task got no robot for lack of charge, the plan then gives that as the reason.
    /// </summary>
    public Plan AddCharges(Snapshot snapshot, FleetBudgets budgets, Plan plan)
    {
        var holdReasons = new BatteryHoldReasons(site, snapshot, budgets, plan, options, maxTasksPerRobot);
        var (requests, parkedNodes) = CollectRequests(snapshot, budgets, plan, holdReasons);
        var bookings = new ChargerBookings(chargers, options, snapshot.Robots.Count, parkedNodes);
        bookings.Book(requests);

        RobotPlan[] robotPlans = [.. plan.Robots];
        foreach (var request in requests)
        {
            var robot = request.Robot;
            robotPlans[robot] = PlanForRequest(request, snapshot.Robots[robot], robotPlans[robot], bookings, holdReasons);
        }

        for (var robot = 0; robot < robotPlans.Length; robot++)
        {
            if (budgets.Of(robot) is { } budget)
            {
                robotPlans[robot] = routes.DropUnaffordableIdleTrip(robotPlans[robot], budget);
            }

            robotPlans[robot] = routes.KeepOffBookedChargers(snapshot.Robots[robot], robotPlans[robot], bookings);
        }

        return plan with { Robots = robotPlans, Held = holdReasons.Held };
    }

    /// <returns>The requests for chargers, and the nodes where the other robots stand idle.</returns>
    private (List<ChargerRequest> Requests, List<int> ParkedNodes) CollectRequests(
        Snapshot snapshot, FleetBudgets budgets, Plan plan, BatteryHoldReasons holdReasons)
    {
        List<ChargerRequest> requests = [];
        List<int> parkedNodes = [];
        for (var robot = 0; robot < plan.Robots.Count; robot++)
        {
            var robotPlan = plan.Robots[robot];
            ChargerRequest? request = null;
            if (budgets.Of(robot) is { } budget)
            {
                request = rules.RequestFor(robot, budget, robotPlan, tasksWaitForCharge: holdReasons.LevelNeededBy(robot) > 0);
            }

            if (request is not null)
            {
                requests.Add(request with { IsStuck = IsStuckAwayFromChargers(snapshot.Robots[robot]) });
            }
            else if (robotPlan.Stops.Count == 0 && robotPlan.Steps.Count == 1)
            {
                parkedNodes.Add(snapshot.Robots[robot].Node);
            }
        }

        return (requests, parkedNodes);
    }

    private bool IsStuckAwayFromChargers(RobotState robot) => robot.IsStuck && !chargers.Usable.Contains(robot.Node);

    /// <summary>The robot's plan, led to a charger to charge there or to wait its turn, or unchanged if it gets no charger.</summary>
    private RobotPlan PlanForRequest(
        ChargerRequest request, RobotState robot, RobotPlan plan, ChargerBookings bookings, BatteryHoldReasons holdReasons)
    {
        if (request.Charger is not { } charger)
        {
            return plan;
        }

        if (bookings.IsGranted(request))
        {
            var charge = rules.ChargeFor(request, charger, plan, holdReasons.LevelNeededBy(request.Robot));
            return routes.LeadToCharger(robot, plan, charger, charge, request.PutsOffStops);
        }

        if (request.IsTopUp)
        {
            return plan;
        }

        return routes.LeadToCharger(robot, plan, charger, charge: null, request.PutsOffStops);
    }
}
