using System.Runtime.InteropServices;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Search;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Adaptive;

/// <summary>
/// Turns a schedule into a route. The way to the first stop, which is about to be driven, is chosen by the deadlines at stake.
/// </summary>
internal sealed class RouteMaker
{
    private const double CarefulWaitFactor = 4;
    private const double BoldWaitFactor = 0.2;

    // What it takes to leave the way that is quickest on average: this much less chance of a late task.
    private const double LeastRiskSaved = 0.15;

    // What it takes to leave the way that the robot is on.
    private const double LeastGainSeconds = 3;
    private const double LeastGainShare = 0.03;

    // A plan's own risk assumes that it is kept to. Replanning cuts the odds of being late to about this share.
    private const double ReplanningOdds = 0.55;

    private readonly SiteGraph site;
    private readonly ZonePrices prices;
    private readonly OnlineGraph graph;
    private readonly TimedGraph weighed;
    private readonly bool weighsRisk;
    private List<int> path = [];
    private List<int> rival = [];
    private double waitFactor;

    public RouteMaker(SiteGraph site, ZonePrices prices, OnlineGraph graph, bool weighsRisk)
    {
        (this.site, this.prices, this.graph, this.weighsRisk) = (site, prices, graph, weighsRisk);
        weighed = new TimedGraph(site, (zone, arrival) => waitFactor * prices.At(zone, arrival));
    }

    public RobotPlan Through(Schedule schedule, RobotState robot, Objective objective, double now)
    {
        List<RouteStep> steps = [new(robot.Node, RouteStep.NoEdge, robot.FreeAtSeconds)];
        var (stops, chances) = (new Stop[schedule.Count], new double[schedule.Count]);
        var departure = schedule.Departures[0];
        for (var index = 0; index < stops.Length; index++)
        {
            var visit = schedule.Visits[index];
            stops[index] = new Stop(visit.Job.Delivery, visit.IsPickup);
            path.Clear();
            graph.AppendPath(steps[^1].Node, stops[index].Node, 0, path);
            if (index == 0 && path.Count > 0)
            {
                ChooseFirstLeg(schedule, robot, objective, stops[0].Node);
            }

            departure = schedule.Make(
                departure, visit, prices.Follow(CollectionsMarshal.AsSpan(path), now + departure.Seconds, robot.SpeedFactor, steps));
            steps[^1] = steps[^1] with { StopCount = steps[^1].StopCount + 1 };
            if (!visit.IsPickup)
            {
                var late = objective.Risk(visit.Job, departure.Seconds, departure.WaitSeconds).LateChance;
                var chance = (1 - late) / (1 - late + (ReplanningOdds * late));
                chances[index] = chances[schedule.Visits.IndexOf(visit with { IsPickup = !visit.Job.OnBoard })] = chance;
            }
        }

        return new RobotPlan(stops, steps) { OnTimeChances = chances };
    }

    /// <summary>The route of a robot with no work, by way of some nodes.</summary>
    public RobotPlan Idle(RobotState robot, ReadOnlySpan<int> nodes)
    {
        List<RouteStep> steps = [new(robot.Node, RouteStep.NoEdge, robot.FreeAtSeconds)];
        foreach (var node in nodes)
        {
            path.Clear();
            graph.AppendPath(steps[^1].Node, node, 0, path);
            prices.Follow(CollectionsMarshal.AsSpan(path), steps[^1].EtaSeconds, robot.SpeedFactor, steps);
        }

        return new RobotPlan([], steps);
    }

    private void ChooseFirstLeg(Schedule schedule, RobotState robot, Objective objective, int to)
    {
        var (cost, leg) = CostBy(path);
        if (weighsRisk && IsAtRisk(schedule, objective))
        {
            // Going round may be slower and surer; waiting may be the only hope of being on time.
            foreach (var factor in (ReadOnlySpan<double>)[CarefulWaitFactor, BoldWaitFactor])
            {
                waitFactor = factor;
                weighed.Forget();
                rival.Clear();
                weighed.AppendPath(robot.Node, to, robot.FreeAtSeconds, rival);
                TakeRivalUnless(-LeastRiskSaved * Objective.LatePrice);
            }
        }

        if (robot.Heading.Count > 0 && site.EndOf(robot.Node, robot.Heading) == to)
        {
            rival.Clear();
            rival.AddRange(robot.Heading);
            TakeRivalUnless(schedule.WeightsFrom[0] * (LeastGainSeconds + (LeastGainShare * leg.Seconds)));
        }

        void TakeRivalUnless(double dearerBy)
        {
            if (!CollectionsMarshal.AsSpan(rival).SequenceEqual(CollectionsMarshal.AsSpan(path))
                && CostBy(rival).Cost is var other && other < cost + dearerBy)
            {
                (path, rival, cost) = (rival, path, other);
            }
        }

        (double Cost, Leg Leg) CostBy(List<int> edges)
        {
            var first = prices.Follow(CollectionsMarshal.AsSpan(edges), robot.FreeAtSeconds, robot.SpeedFactor);
            return (schedule.Continue(schedule.Make(schedule.Departures[0], schedule.Visits[0], first), 1, schedule.Count).Cost, first);
        }
    }

    private static bool IsAtRisk(Schedule schedule, Objective objective)
    {
        for (var index = 0; index < schedule.Count; index++)
        {
            var (visit, after) = (schedule.Visits[index], schedule.Departures[index + 1]);
            if (!visit.IsPickup && objective.Risk(visit.Job, after.Seconds, after.WaitSeconds).LateChance > LeastRiskSaved)
            {
                return true;
            }
        }

        return false;
    }
}
