using System.Runtime.InteropServices;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Search;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Adaptive;

/// <summary>
/// Turns a robot's schedule (its pickups and dropoffs in order), or an idle robot's destination, into a route with a time of arrival at
/// each node.
/// </summary>
/// <param name="prices">The delay that each zone is expected to add.</param>
internal sealed class RouteBuilder(ZonePrices prices, OnlineGraph graph, FirstLegChooser firstLeg)
{
    // The search's chance of being late assumes that the plan never changes. In fact later rounds rescue many tasks, so the odds of being
    // late that are reported are multiplied by this.
    private const double ReplanningOddsFactor = 0.55;

    private readonly List<int> path = [];

    /// <inheritdoc cref="Snapshot.KeepsPaths"/>
    public bool KeepsPaths { get; set; }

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
            if (index == 0)
            {
                FindFirstPath(robot, stops[index].Node, schedule, objective);
            }
            else
            {
                FindPath(steps[^1].Node, stops[index].Node);
            }

            // The search took each zone's delay as it will be in a few seconds. LegAlong takes it for the time of reaching the zone, and
            // adds the path to the steps.
            var leg = prices.LegAlong(CollectionsMarshal.AsSpan(path), nowSeconds + departure.Seconds, robot.SpeedFactor, steps);
            departure = schedule.After(departure, visit, leg);
            steps[^1] = steps[^1].WithAnotherStop();

            if (!visit.IsPickup)
            {
                // A task's pickup shows the same chance as its dropoff.
                var chance = OnTimeChance(objective, visit.Job, departure);
                onTimeChances[index] = chance;
                onTimeChances[schedule.IndexOfFirstVisit(visit.Job)] = chance;
            }
        }

        return new RobotPlan(stops, steps) { OnTimeChances = onTimeChances };
    }

    /// <param name="via">A node to drive by on the way, if any.</param>
    /// <param name="post">The node where the robot is to wait for work.</param>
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

    /// <summary>Fills <see cref="path"/> with the edges to a robot's first stop.</summary>
    private void FindFirstPath(RobotState robot, int to, Schedule schedule, Objective objective)
    {
        if (KeepsPaths && graph.Site.EndOf(robot.Node, robot.Heading) == to)
        {
            path.Clear();
            path.AddRange(robot.Heading);
            return;
        }

        FindPath(robot.Node, to);
        if (path.Count > 0)
        {
            firstLeg.Reconsider(path, robot, schedule, objective);
        }
    }

    /// <summary>Fills <see cref="path"/> with the edges that are quickest on average.</summary>
    private void FindPath(int from, int to)
    {
        path.Clear();
        graph.AppendPath(from, to, path);
    }
}
