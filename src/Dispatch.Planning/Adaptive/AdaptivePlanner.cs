using Dispatch.Planning.Charging;
using Dispatch.Planning.Rounds;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Search;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Adaptive;

/// <summary>
/// Plans a round by the adaptive policy. It predicts the delay at each zone, builds each robot a valid schedule (its pickups and dropoffs
/// in order), searches for cheaper schedules, and turns them into routes. A robot with no work gets a post: a node to wait at.
/// </summary>
internal sealed class AdaptivePlanner : IRoundPlanner
{
    // What a second of driving costs, what moving a task to another robot costs, and what a plan must save to replace the best so far. Like
    // all costs in the search, they are in seconds of a routine task's delay.
    private const double DrivingPrice = 1.5;
    private const double SwitchPrice = 8;
    private const double MinGain = 1;

    // A round with no new observation or task searches for only a fifth as long.
    private const double QuietRoundDivisor = 5;

    // The share of the usual search steps that a job gets when little is at stake.
    private const double SearchShareOfOtherJobs = 0.25;

    private readonly SiteGraph site;
    private readonly AdaptiveOptions options;
    private readonly int maxTasksPerRobot;
    private readonly ZonePrices prices;
    private readonly OnlineGraph graph;
    private readonly ShutZones shutZones;
    private readonly LegTable legs;
    private readonly SearchPace pace = new();
    private readonly RouteBuilder routes;
    private readonly Scouting scouting;
    private readonly IdlePositioning positioning;

    public AdaptivePlanner(SiteGraph site, AdaptiveOptions options, int maxTasksPerRobot)
    {
        this.site = site;
        this.options = options;
        this.maxTasksPerRobot = maxTasksPerRobot;
        prices = new ZonePrices(site);
        graph = OnlineGraph.Create(site, ZoneCrossing.OfWholeZones(site));
        shutZones = new ShutZones(site, graph);
        legs = LegTable.For(graph, isSearched: options.IterationsPerTask > 0);
        routes = new RouteBuilder(prices, graph, new FirstLegChooser(site, prices, options.PricesRisk));
        scouting = new Scouting(site, graph, options);
        positioning = new IdlePositioning(site, graph, scouting, options);
    }

    /// <summary>The number of search steps that a round gets.</summary>
    /// <param name="jobCount">The number of tasks in the round.</param>
    /// <param name="hasNews">
    /// Whether there is a new observation or a newly placed task. If not, earlier rounds have searched much the same schedules.
    /// </param>
    public static int IterationsFor(AdaptiveOptions options, int jobCount, bool hasNews)
    {
        // A few jobs have few arrangements, and need fewer steps.
        var iterationsPerJob = Math.Min(options.IterationsPerTask, 2 * jobCount * jobCount);
        var iterations = iterationsPerJob * jobCount;
        return hasNews ? iterations : (int)Math.Ceiling(iterations / QuietRoundDivisor);
    }

    public void UpdateWaits(Snapshot snapshot)
    {
        prices.Update(snapshot);
        if (!snapshot.KeepsPaths)
        {
            graph.SetWaits(prices.PricesSoon);
        }

        shutZones.Update(snapshot, prices);
    }

    public OnlineGraph UpdateExpectedTimes(Snapshot snapshot) => graph;

    public Plan Plan(Snapshot snapshot, FleetBudgets budgets)
    {
        legs.StartRound();
        routes.KeepsPaths = snapshot.KeepsPaths;
        var typicalWaitSeconds = options.PricesRisk ? prices.TypicalWaitSeconds : 0;
        var objective = new Objective(typicalWaitSeconds, DrivingPrice, SwitchPrice);

        var backlog = new Backlog(site, snapshot, graph);
        var prospects = shutZones.AreAny ? new Prospects(site, graph, shutZones, snapshot) : null;
        var builder = new ScheduleBuilder(snapshot, budgets, backlog, legs, objective, maxTasksPerRobot, prospects);
        var schedules = builder.Build();

        var hasNews = snapshot.Observed || builder.HasPlacedAny;
        var iterations = IterationsFor(options, JobsWorthSearchingFor(schedules), hasNews);
        var optimiser = new Optimiser(legs, objective, MinGain, pace);
        optimiser.Improve(schedules, builder.JobCount, iterations, SeedFor(snapshot), snapshot.TimeIsUp);
        builder.RestoreRanks();

        var robotPlans = new RobotPlan[schedules.Length];
        RouteBusyRobots(snapshot, schedules, objective, robotPlans);
        RouteIdleRobots(snapshot, schedules, backlog, robotPlans);
        var choices = ChoiceExplanations.Of(snapshot, schedules, new Inserter(legs, objective));
        return new Plan(robotPlans, backlog.Held) { Choices = choices };
    }

    private static int JobsWorthSearchingFor(Schedule[] schedules)
    {
        var count = 0.0;
        foreach (var schedule in schedules)
        {
            foreach (var (job, isPickup) in schedule.Visits)
            {
                if (!isPickup)
                {
                    count += SearchShareOf(job);
                }
            }
        }

        return (int)Math.Ceiling(count);
    }

    /// <summary>Less is at stake with an overdue routine job, or one that waits for a zone, so that counts as part of a job.</summary>
    private static double SearchShareOf(Job job)
    {
        var isPressing = job.DeadlineSeconds > 0 || job.Delivery.Priority > Priority.Routine;
        return isPressing && !job.WaitsForAZone ? 1 : SearchShareOfOtherJobs;
    }

    /// <summary>Mixes the time into the seed, so that successive rounds try different steps.</summary>
    private static ulong SeedFor(Snapshot snapshot) => (ulong)snapshot.Seed + (BitConverter.DoubleToUInt64Bits(snapshot.NowSeconds) * 31);

    private void RouteBusyRobots(Snapshot snapshot, Schedule[] schedules, Objective objective, RobotPlan[] robotPlans)
    {
        foreach (var schedule in schedules)
        {
            if (!schedule.IsIdle)
            {
                robotPlans[schedule.Robot] = routes.ForBusyRobot(snapshot.Robots[schedule.Robot], schedule, objective, snapshot.NowSeconds);
            }
        }
    }

    private void RouteIdleRobots(Snapshot snapshot, Schedule[] schedules, Backlog backlog, RobotPlan[] robotPlans)
    {
        // The least used robots choose their posts first. So they get the posts that are likeliest to bring work, and wear is shared.
        Schedule[] idleSchedules =
            [.. schedules.Where(schedule => schedule.IsIdle).OrderBy(schedule => snapshot.Robots[schedule.Robot].RecentDeliveryCount)];
        if (idleSchedules.Length == 0)
        {
            return;
        }

        scouting.Update(snapshot, schedules, backlog.Held);
        var posts = positioning.ChoosePosts(snapshot, schedules, idleSchedules);
        var driveBys = scouting.ChooseDriveBys(snapshot, idleSchedules, posts, mustPark: positioning.HasParking);
        foreach (var schedule in idleSchedules)
        {
            var robot = schedule.Robot;
            robotPlans[robot] = routes.ForIdleRobot(snapshot.Robots[robot], via: driveBys[robot], posts[robot]);
        }
    }
}
