using System.Collections.Immutable;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Rounds;

/// <summary>Turns the planner's plan, which goes by indexes and seconds, into a command that goes by ids and instants.</summary>
internal static class PlanTranslation
{
    // A hold is the reason why a plan leaves a task out, and a routine one only says that the task waits its turn. Under a flood of tasks,
    // storing that for each would double the writes.
    private const int MaxRoutineHoldsStoredPerRound = 500;

    private const int ChanceDecimals = 3;

    /// <param name="state">The state that the snapshot was taken of.</param>
    public static AdoptPlan ToCommand(Plan plan, Snapshot snapshot, FleetState state)
    {
        var graph = state.RequireGraph();
        var routes = ImmutableArray.CreateBuilder<RouteProposal>(plan.Robots.Count);
        for (var index = 0; index < plan.Robots.Count; index++)
        {
            var tour = plan.Robots[index];
            routes.Add(new RouteProposal(snapshot.Robots[index].Id, StepsOf(tour, graph.Site, snapshot.NowSeconds), ChancesOf(tour)));
        }

        return new AdoptPlan(graph, routes.MoveToImmutable(), HoldsToStore(plan, state), ChoicesOf(plan));
    }

    /// <summary>Why each task went to its robot. If a task moved several times within the round, its last move to a robot counts.</summary>
    private static Dictionary<(string Task, string Robot), Choice> ChoicesOf(Plan plan)
    {
        Dictionary<(string Task, string Robot), Choice> choices = [];
        foreach (var choice in plan.Choices)
        {
            choices[(choice.Task, choice.Robot)] = choice;
        }

        return choices;
    }

    private static ImmutableArray<Step> StepsOf(RobotPlan tour, Site site, double nowSeconds)
    {
        var steps = ImmutableArray.CreateBuilder<Step>(tour.Steps.Count);
        var stopsMade = 0;
        for (var index = 0; index < tour.Steps.Count; index++)
        {
            var step = tour.Steps[index];
            var edge = step.Edge == RouteStep.NoEdge ? null : site.Edges[step.Edge].Id;
            var actions = ActionsOf(tour, stopsMade, step.StopCount, nowSeconds);
            steps.Add(new Step(site.Nodes[step.Node].Id, edge, Instants.FromSeconds(step.EtaSeconds), actions));
            stopsMade += step.StopCount;
        }

        if (tour.Charge is { } charge)
        {
            steps[^1] = steps[^1] with { Charge = new StepCharge(charge.UntilPercent, charge.RestUntilPercent, charge.PutsOffStops) };
        }

        return steps.MoveToImmutable();
    }

    private static ImmutableArray<StepAction> ActionsOf(RobotPlan tour, int firstStop, int count, double nowSeconds)
    {
        if (count == 0)
        {
            return [];
        }

        var actions = ImmutableArray.CreateBuilder<StepAction>(count);
        for (var index = firstStop; index < firstStop + count; index++)
        {
            var (delivery, isPickup) = tour.Stops[index];
            var isNotReady = isPickup && delivery.ReadySeconds > nowSeconds;
            actions.Add(new StepAction(isPickup ? ActionType.Pickup : ActionType.Dropoff, delivery.Id, isNotReady));
        }

        return actions.MoveToImmutable();
    }

    private static Dictionary<string, double> ChancesOf(RobotPlan tour)
    {
        Dictionary<string, double> chances = [];
        for (var index = 0; index < tour.OnTimeChances.Count; index++)
        {
            var stop = tour.Stops[index];
            if (!stop.IsPickup)
            {
                chances[stop.Delivery.Id] = Math.Round(tour.OnTimeChances[index], ChanceDecimals);
            }
        }

        return chances;
    }

    /// <summary>The tasks that the plan leaves out, without those whose rows give the same reason already.</summary>
    private static List<HeldTask> HoldsToStore(Plan plan, FleetState state)
    {
        List<HeldTask> holds = [];
        List<HeldTask> routineHolds = [];
        foreach (var held in plan.Held)
        {
            var task = state.OpenTasks[held.Delivery.Id];
            var isStoredAlready = task.HoldReason == held.Reason && task.Status != TaskState.Assigned;
            if (!isStoredAlready)
            {
                var list = IsRoutineHold(task, held.Reason) ? routineHolds : holds;
                list.Add(held);
            }
        }

        holds.AddRange(routineHolds.Take(MaxRoutineHoldsStoredPerRound));
        return holds;
    }

    /// <summary>Whether the task only waits for a robot to become free.</summary>
    private static bool IsRoutineHold(TaskRow task, HoldReason reason)
    {
        var waitsItsTurn = reason is HoldReason.NoRobot or HoldReason.SchedulesFull or HoldReason.LowBattery;
        var hadNoOtherReason = task.HoldReason is null or HoldReason.SchedulesFull or HoldReason.LowBattery;
        return waitsItsTurn && hadNoOtherReason && task.Robot is null;
    }
}
