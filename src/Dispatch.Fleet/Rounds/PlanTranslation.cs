using System.Collections.Immutable;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Rounds;

/// <summary>Turns the planner's plan, which goes by indexes and seconds, into a command that goes by ids and instants.</summary>
internal static class PlanTranslation
{
    private const int ChanceDecimals = 3;

    /// <param name="holds">The holds that are to be stored with the plan.</param>
    public static AdoptPlan ToCommand(Plan plan, Snapshot snapshot, SiteGraph graph, IReadOnlyList<HeldTask> holds)
    {
        var routes = ImmutableArray.CreateBuilder<RouteProposal>(plan.Robots.Count);
        for (var index = 0; index < plan.Robots.Count; index++)
        {
            var tour = plan.Robots[index];
            routes.Add(new RouteProposal(snapshot.Robots[index].Id, StepsOf(tour, graph.Site, snapshot.NowSeconds), ChancesOf(tour)));
        }

        return new AdoptPlan(graph, routes.MoveToImmutable(), holds, ChoicesOf(plan));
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
}
