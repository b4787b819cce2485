using System.Runtime.InteropServices;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Search;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Adaptive;

/// <summary>Turns a schedule, or an idle robot's destination, into a route with a time of arrival at each node.</summary>
internal sealed class RouteBuilder(ZonePrices prices, OnlineGraph graph, FirstLegChooser firstLeg)
{
    // A schedule's risk assumes that the schedule is kept to. Replanning cuts the odds of being late to about this share.
    private const double ReplanningOddsFactor = 0.55;

    private readonly List<int> path = [];

    public RobotPlan ForBusyRobot(RobotState robot, Schedule schedule, Objective objective, double nowSeconds)
    {
        List<RouteStep> steps = [RouteStep.StartOf(robot)];
        var stops = new Stop[schedule.VisitCount];
        var onTimeChances = new double[schedule.VisitCount];
        var departure = schedule.Departures[0];
        for (var index = 0; index < stops.Length; index++)
        {
            var visit = schedule.Visits[index];
            stops[index] = visit.ToStop();
            FindPath(steps[^1].Node, stops[index].Node);
            if (index == 0 && path.Count > 0)
            {
                firstLeg.Reconsider(path, robot, schedule, objective);
            }

            // The search priced each zone as it will be soon. Here each zone is priced for the time of reaching it.
            var leg = prices.LegAlong(CollectionsMarshal.AsSpan(path), nowSeconds + departure.Seconds, robot.SpeedFactor, steps);
            departure = schedule.After(departure, visit, leg);
            steps[^1] = steps[^1].WithAnotherStop();

            if (!visit.IsPickup)
            {
                var chance = OnTimeChance(objective, visit.Job, departure);
                onTimeChances[index] = chance;
                onTimeChances[schedule.IndexOfFirstVisit(visit.Job)] = chance;
            }
        }

        return new RobotPlan(stops, steps) { OnTimeChances = onTimeChances };
    }

    /// <param name="via">A node to drive by on the way, if any.</param>
    public RobotPlan ForIdleRobot(RobotState robot, int? via, int post)
    {
        List<RouteStep> steps = [RouteStep.StartOf(robot)];
        if (via is { } node)
        {
            AppendSteps(steps, node, robot.SpeedFactor);
        }

        AppendSteps(steps, post, robot.SpeedFactor);
        return new RobotPlan(Stops: [], steps);
    }

    private static double OnTimeChance(Objective objective, Job job, Departure delivered)
    {
        var lateChance = objective.Risk(job, delivered.Seconds, delivered.WaitSeconds).LateChance;
        var onTimeChance = 1 - lateChance;
        return onTimeChance / (onTimeChance + (ReplanningOddsFactor * lateChance));
    }

    private void AppendSteps(List<RouteStep> steps, int to, double speedFactor)
    {
        FindPath(steps[^1].Node, to);
        prices.LegAlong(CollectionsMarshal.AsSpan(path), steps[^1].EtaSeconds, speedFactor, steps);
    }

    /// <summary>Fills <see cref="path"/> with the edges that are quickest on average.</summary>
    private void FindPath(int from, int to)
    {
        path.Clear();
        graph.AppendPath(from, to, path);
    }
}
