using Dispatch.Planning.Charging;
using Dispatch.Planning.Rounds;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Search;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Adaptive;

/// <summary>
/// A round of the adaptive policy: price the zones, mend and extend the present plan, improve it, and post the idle robots.
/// </summary>
internal sealed class AdaptivePlanner : IRoundPlanner
{
    // In seconds of a routine task's delay, as is every price.
    private const double DrivingPrice = 1.5;
    private const double SwitchPrice = 8;
    private const double LeastGain = 1;

    private readonly SiteGraph site;
    private readonly AdaptiveOptions options;
    private readonly int maxTasksPerRobot;
    private readonly ZonePrices prices;
    private readonly OnlineGraph graph;
    private readonly LegTable legs;
    private readonly RouteMaker routes;
    private readonly Scouting scouting;
    private readonly IdlePosts idlePosts;

    public AdaptivePlanner(SiteGraph site, AdaptiveOptions options, int maxTasksPerRobot)
    {
        (this.site, this.options, this.maxTasksPerRobot) = (site, options, maxTasksPerRobot);
        prices = new ZonePrices(site);
        graph = OnlineGraph.Maker(site, Crossing.OfWholeZones(site))();
        legs = new LegTable(graph.LegBetween);
        routes = new RouteMaker(site, prices, graph, options.PricesRisk);
        scouting = new Scouting(site, legs, options);
        idlePosts = new IdlePosts(site, legs, scouting, options);
    }

    public void UpdateWaits(Snapshot snapshot)
    {
        prices.Update(snapshot);
        graph.SetWaits(prices.Soon);
    }

    public OnlineGraph UpdateExpectedTimes(Snapshot snapshot) => graph;

    public Plan Plan(Snapshot snapshot, FleetBudgets budgets)
    {
        legs.StartRound();
        var objective = new Objective(options.PricesRisk ? prices.TypicalWaitSeconds : 0, DrivingPrice, SwitchPrice);

        var backlog = new Backlog(site, snapshot);
        var workload = new Workload(snapshot, budgets, backlog, legs, objective, maxTasksPerRobot);
        var schedules = workload.Build();
        var seed = (ulong)snapshot.Seed + (BitConverter.DoubleToUInt64Bits(snapshot.NowSeconds) * 31);
        var budget = Budget(options, workload.JobCount, hasNews: snapshot.Observed || snapshot.Queue.Count > 0);
        new Optimiser(legs, objective).Improve(schedules, workload.JobCount, budget, LeastGain, seed, snapshot.TimeIsUp);

        scouting.Update(snapshot, schedules);
        var posts = idlePosts.Choose(snapshot, schedules);
        var driveBys = idlePosts.HasParking ? scouting.DriveBys(snapshot, schedules, posts) : null;
        var plans = Array.ConvertAll(schedules, schedule => schedule.Count > 0
            ? routes.Through(schedule, snapshot.Robots[schedule.Robot], objective, snapshot.NowSeconds)
            : routes.Idle(snapshot.Robots[schedule.Robot], driveBys?[schedule.Robot] is { } by
                ? [by, posts[schedule.Robot]]
                : [posts[schedule.Robot]]));
        return new Plan(plans, backlog.Held) { Choices = Explanations.Of(snapshot, schedules, new Inserter(legs, objective)) };
    }

    /// <summary>Without news, the plan has been searched already, and has only drifted. A few jobs have few arrangements.</summary>
    public static int Budget(AdaptiveOptions options, int jobs, bool hasNews)
    {
        var steps = Math.Min(options.IterationsPerTask, 2 * jobs * jobs) * jobs;
        return hasNews ? steps : (steps + 4) / 5;
    }
}
