using System.Diagnostics;
using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Benchmarks;

/// <summary>The time to a valid plan after an observation, beside working out all paths and tours afresh.</summary>
internal static class LargeSite
{
    public static void Run()
    {
        Console.WriteLine(
            "| site | nodes | zones | robots | tasks | afresh, ms | after an observation, ms | ratio | with the search, ms | peak MB |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|---|");
        Run(Tower.Of(nodeCount: 500, zoneCount: 20), robots: 20, tasks: 100);
        Run(OpenGrid.Of(side: 22, zoneCount: 20), robots: 20, tasks: 100);
        Run(Tower.Of(nodeCount: 5000, zoneCount: 200), robots: 200, tasks: 1000);
        Run(OpenGrid.Of(side: 71, zoneCount: 200), robots: 200, tasks: 1000);
        Run(Tower.Of(nodeCount: 20_000, zoneCount: 200), robots: 200, tasks: 1000);
    }

    private static void Run(Site building, int robots, int tasks)
    {
        var site = new SiteGraph(building);
        var nodes = building.Nodes.Count;
        var zones = building.Zones.Count;
        var (random, stations, trips) = (new Random(1), site.NodesTagged(NodeTags.Station), new ClearTrips(site));
        var empty = new Snapshot(
            0,
            [.. Enumerable.Range(0, robots).Select(robot => new RobotState($"r{robot}", random.Next(nodes), 0, 4, []))],
            [.. Enumerable.Range(0, tasks).Select(task => AnyTask($"t{task}"))],
            [.. site.Site.Zones.Select(_ => new ZoneBelief(ZoneRates.Assumed))],
            Observed: true);

        // Both rivals stop at their first valid plan, with none of the search that would then improve it.
        var valid = new PlannerOptions { Adaptive = new() { IterationsPerTask = 0 } };
        var (running, searching) = (new Planner(site, valid), new Planner(site, new()));
        var plan = running.Plan(empty);
        var busy = empty with
        {
            Queue = [],
            Robots = [.. empty.Robots.Zip(plan.Robots, (robot, tour) => robot with { Stops = tour.Stops })]
        };

        Measure.Warm(() => Observe(running));
        Action[] rivals = [() => new Planner(site, valid).Plan(WithTripTimes(empty)), () => Observe(running), () => Observe(searching)];
        var seconds = Array.ConvertAll(rivals, rival => Measure.MedianProcessorSeconds(rounds: 3, rival));
        Console.WriteLine(
            $"| {building.Name} | {nodes:N0} | {zones} | {robots} | {tasks:N0} "
            + $"| {1000 * seconds[0]:F1} | {1000 * seconds[1]:F1} | {seconds[0] / seconds[1]:F0} "
            + $"| {1000 * seconds[2]:F0} | {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:F0} |");

        void Observe(Planner planner)
        {
            var seen = random.Next(zones);
            planner.Plan(
                busy with
                {
                    Zones =
                    [.. busy.Zones.Select((zone, index) => index == seen ? zone with { LastSeen = new(true, 0) } : zone)]
                });
        }

        // A first plan needs the time of each task's own trip, which is a search of the site for each.
        Snapshot WithTripTimes(Snapshot snapshot)
        {
            var afresh = new ClearTrips(site);
            var queue = snapshot.Queue.Select(task => task with { EarliestSeconds = afresh.Seconds(task.Pickup, task.Dropoff) });
            return snapshot with { Queue = [.. queue] };
        }

        Delivery AnyTask(string id)
        {
            var (pickup, dropoff) = (stations[random.Next(stations.Length)], stations[random.Next(stations.Length)]);
            return new Delivery(id, pickup, dropoff, 1, 0, trips.Seconds(pickup, dropoff), site.DefaultDeadlineSeconds);
        }
    }
}
