using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;
using Dispatch.Simulation;

namespace Dispatch.Benchmarks;

/// <summary>What batteries add to planning time: on the same snapshots with and without them, and over a simulated day.</summary>
internal static class ChargingCost
{
    private const int RobotsPerCharger = 5;

    public static void Run()
    {
        Console.WriteLine("| site | robots | tasks | without, ms | with batteries, ms | added |\n|---|---|---|---|---|---|");
        foreach (var site in SampleSites.Both)
        {
            TimeRounds(site, robots: 4, tasks: 2, snapshots: 400);
            TimeRounds(site, robots: 4, tasks: 8, snapshots: 200);
        }

        TimeRounds(WithChargers(Tower.Of(500, 20), 20), robots: 20, tasks: 100, snapshots: 4);
        TimeRounds(WithChargers(Tower.Of(5000, 200), 200), robots: 200, tasks: 1000, snapshots: 1);

        Console.WriteLine("\n| site | a day without, ms | with batteries, ms | added |\n|---|---|---|---|");
        foreach (var site in SampleSites.Both)
        {
            var day = ChargingWeeks.Week(site, tasksPerHour: 108, quietNights: false, seed: 1, seconds: 86_400);
            var without = ChargingWeeks.WithoutBatteries(day);
            Console.WriteLine($"| {site.Name} | {Compare(1, () => Simulator.Run(without, new()), () => Simulator.Run(day, new()))} |");
        }
    }

    private static Site WithChargers(Site site, int robots)
    {
        var spacing = site.Nodes.Count * RobotsPerCharger / robots;
        return site with
        {
            Nodes =
            [.. site.Nodes.Select((node, index) => index % spacing == 7 ? node with { Tags = [NodeTags.Charger] } : node)]
        };
    }

    private static void TimeRounds(Site site, int robots, int tasks, int snapshots)
    {
        var (graph, random) = (new SiteGraph(site), new Random(1));
        var (plain, charging) = (new Planner(graph, new()), new Planner(graph, new()));
        var with = Enumerable.Range(0, snapshots).Select(_ => AfterARound(charging, AnySnapshot(graph, robots, tasks, random))).ToList();
        var without = with.ConvertAll(
            snapshot => snapshot with { Robots = [.. snapshot.Robots.Select(robot => robot with { Battery = null })] });
        var times = Compare(snapshots, () => PlanEach(plain, without), () => PlanEach(charging, with));
        Console.WriteLine($"| {site.Name}, {site.Nodes.Count:N0} nodes | {robots} | {tasks:N0} | {times} |");
    }

    private static string Compare(int count, Action without, Action with)
    {
        Measure.Warm(without);
        Measure.Warm(with);
        var seconds = Measure.MedianSeconds(7, without, with);
        return $"{1000 * seconds[0] / count:G3} | {1000 * seconds[1] / count:G3} | {(seconds[1] / seconds[0]) - 1:0%}";
    }

    /// <summary>Each round sees a zone in a new state, so none reuses the last one's paths.</summary>
    private static void PlanEach(Planner planner, List<Snapshot> snapshots) => snapshots.ForEach(snapshot =>
    {
        var seen = Random.Shared.Next(snapshot.Zones.Count);
        planner.Plan(
            snapshot with
            {
                Zones =
                [.. snapshot.Zones.Select((zone, index) => index == seen ? zone with { LastSeen = new(true, 0) } : zone)]
            });
    });

    private static Snapshot AnySnapshot(SiteGraph site, int robots, int tasks, Random random)
    {
        var (stations, trips) = (site.NodesTagged(NodeTags.Station), new ClearTrips(site));
        var deliveries = Enumerable.Range(0, tasks).Select(task => (Id: $"t{task}", Ends: random.GetItems(stations, 2)))
            .Select(task => new Delivery(task.Id, task.Ends[0], task.Ends[1], 1, 0,
                trips.Seconds(task.Ends[0], task.Ends[1]), site.DefaultDeadlineSeconds));
        var fleet = Enumerable.Range(0, robots).Select(robot =>
            new RobotState(
                $"r{robot}", random.Next(site.NodeCount), 0, 4, [])
            { Battery = new(random.Next(15, 101), BatteryRates.Assumed) });
        return new(0, [.. fleet], [.. deliveries], [.. site.Site.Zones.Select(_ => new ZoneBelief(ZoneRates.Assumed))], Observed: true)
        {
            RecentPickups = random.GetItems(stations, 50),
        };
    }

    private static Snapshot AfterARound(Planner planner, Snapshot snapshot)
    {
        var plan = planner.Plan(snapshot);
        return snapshot with
        {
            Queue = [.. plan.Held.Select(held => held.Delivery)],
            Robots = [.. snapshot.Robots.Zip(plan.Robots, (robot, tour) =>
                robot with { Stops = tour.Stops, Battery = robot.Battery! with { Charge = tour.Charge } })],
        };
    }
}
