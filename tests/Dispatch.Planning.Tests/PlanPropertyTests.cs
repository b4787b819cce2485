using Dispatch.Planning.Blockages;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Search;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Tests;

/// <summary>What holds for every plan, over seeded random sites with one-way edges, islands, mixed fleets and stale tours.</summary>
public class PlanPropertyTests
{
    [Theory]
    [InlineData(Policy.Adaptive)]
    [InlineData(Policy.ExpectedWait)]
    [InlineData(Policy.MultiStep)]
    public void Every_plan_is_valid_and_depends_on_its_snapshot_alone(Policy policy) => Assert.All(Enumerable.Range(0, 150), seed =>
    {
        var random = new Random(seed);
        var site = TestSite.Random(random, nodes: 14, zones: 4);
        var options = new PlannerOptions { Policy = policy, MaxTasksPerRobot = 4 };
        var planner = new Planner(site, options);
        for (var round = 0; round < 3; round++)
        {
            var snapshot = AnySnapshot(random, site, robots: random.Next(4), tasks: random.Next(12));

            var plan = planner.Plan(snapshot);

            AssertValid(site, snapshot, plan);
            var freshPlan = new Planner(site, options).Plan(snapshot);
            Assert.Equal(freshPlan.Robots.SelectMany(robot => robot.Steps), plan.Robots.SelectMany(robot => robot.Steps));
        }
    });

    [Fact]
    public void A_search_on_two_threads_is_valid_and_repeats_itself()
    {
        var random = new Random(1);
        var site = TestSite.Of(string.Join(' ', Enumerable.Range(0, 30)
            .Select(node => $"n{node}-n{(node + 1) % 30}:{5 + node}{(node % 10 == 0 ? $"@z{node}" : "")}")));
        var snapshot = AnySnapshot(random, site, robots: 30, tasks: 150);

        var plans = Enumerable.Range(0, 2).Select(_ => new Planner(site, new()).Plan(snapshot)).ToList();

        AssertValid(site, snapshot, plans[0]);
        Assert.Equal(plans[0].Robots.SelectMany(robot => robot.Steps), plans[1].Robots.SelectMany(robot => robot.Steps));
    }

    [Fact]
    public void A_plan_is_valid_however_early_the_clock_stops_it()
    {
        var random = new Random(2);
        var site = TestSite.Random(random, nodes: 14, zones: 4);
        var snapshot = AnySnapshot(random, site, robots: 3, tasks: 10) with { TimeIsUp = new CancellationToken(canceled: true) };

        AssertValid(site, snapshot, new Planner(site, new()).Plan(snapshot));
    }

    [Fact]
    public void The_predicted_rise_of_an_insertion_is_that_of_a_full_evaluation_and_the_least_there_is() =>
        Assert.All(Enumerable.Range(0, 200), seed =>
    {
        var random = new Random(seed);
        var points = Enumerable.Range(0, 12).Select(_ => (X: random.Next(60), Y: random.Next(60))).ToList();
        var legs = new LegTable(
            (from, to) => new Leg(Math.Abs(points[from].X - points[to].X) + Math.Abs(points[from].Y - points[to].Y), 0));
        legs.StartRound();
        var objective = new Objective(TypicalWaitSeconds: 50, DrivingPrice: 0.5, SwitchPrice: 0);
        Schedule Empty() => new(0, new Departure(legs.PlaceOf(0), 0, 0, 0, 0), capacity: 3, speedFactor: 1.5, legs, objective);
        var schedule = Empty();
        for (var count = 0; count < 6; count++)
        {
            var job = new Job(AnyTask(random, points.Count, "t"), legs, 0) { Weight = 1 + random.Next(3) };
            var before = schedule.Cost;
            var visits = schedule.Visits.ToArray();
            var least = Enumerable.Range(0, visits.Length + 1).Min(i => Enumerable.Range(i, visits.Length + 1 - i).Min(j =>
            {
                var trial = Empty();
                trial.SetVisits([.. visits[..i], new(job, true), .. visits[i..j], new(job, false), .. visits[j..]]);
                return trial.Cost;
            }));

            var placement = new Inserter(legs, objective).Cheapest(job, [schedule]);
            placement.Apply(job);

            Assert.Equal(schedule.Cost - before, placement.CostRise, 1e-6);
            Assert.Equal(least, schedule.Cost, 1e-3);
        }
    });

    private static Delivery AnyTask(Random random, int nodes, string id)
    {
        var ready = random.Next(3) == 0 ? random.Next(60) : 0;
        return new Delivery(
            id,
            Pickup: random.Next(nodes),
            Dropoff: random.Next(nodes),
            Load: 1 + random.Next(3),
            ReadySeconds: ready,
            EarliestSeconds: 0,
            DeadlineSeconds: random.Next(400),
            Priority: (Priority)random.Next(3),
            LoadSeconds: random.Next(2) * 5,
            UnloadSeconds: random.Next(2) * 5);
    }

    private static Snapshot AnySnapshot(Random random, SiteGraph site, int robots, int tasks)
    {
        var stops = Enumerable.Range(0, robots).Select(_ => new List<Stop>()).ToList();
        List<Delivery> queue = [];
        foreach (var task in Enumerable.Range(0, tasks).Select(index => AnyTask(random, site.NodeCount, $"t{index}")))
        {
            var kind = robots == 0 ? 0 : random.Next(5);
            if (kind < 2)
            {
                queue.Add(task);
            }
            else
            {
                stops[random.Next(robots)].AddRange(kind == 2 ? [Stop.DropoffOf(task)] : [Stop.PickupOf(task), Stop.DropoffOf(task)]);
            }
        }

        var fleet = stops.Select((own, index) =>
            new RobotState($"r{index}", random.Next(site.NodeCount), FreeAtSeconds: random.Next(10), Capacity: 2 + random.Next(3), own)
            {
                SpeedFactor = 0.5 + random.NextDouble(),
            });
        var zones = site.Site.Zones.Select(_ => new ZoneBelief(ZoneRates.Assumed, new Sighting(random.Next(2) == 0, -random.Next(100))));
        return new Snapshot(0, [.. fleet], queue, [.. zones], Observed: true) { RecentPickups = [.. queue.Select(task => task.Pickup)] };
    }

    private static void AssertValid(SiteGraph site, Snapshot snapshot, Plan plan)
    {
        var given = snapshot.Queue.Concat(
            snapshot.Robots.SelectMany(robot => robot.Stops).Where(stop => !stop.IsPickup).Select(stop => stop.Delivery));
        var planned = plan.Robots.SelectMany(robot => robot.Stops).Where(stop => !stop.IsPickup).Select(stop => stop.Delivery);
        Assert.Equal(
            given.Select(task => task.Id).Order(), planned.Concat(plan.Held.Select(held => held.Delivery)).Select(task => task.Id).Order());

        foreach (var (robot, tour) in snapshot.Robots.Zip(plan.Robots))
        {
            var onBoard = robot.Stops.GroupBy(stop => stop.Delivery).Where(task => task.Count() == 1).Select(task => task.Key).ToHashSet();
            var nodes = tour.Steps.SelectMany(step => Enumerable.Repeat(step.Node, step.StopCount));
            Assert.Equal(tour.Stops.Select(stop => stop.Node), nodes);
            Assert.Equal(robot.Node, tour.Steps[0].Node);
            Assert.All(
                tour.Steps.Zip(tour.Steps.Skip(1)), hop => Assert.Equal(hop.Second.Node, site.Across(hop.Second.Edge, hop.First.Node)));
            Assert.All(tour.OnTimeChances, chance => Assert.InRange(chance, 0, 1));
            Assert.All(tour.Stops, stop => Assert.True(
                stop.IsPickup
                    ? onBoard.Add(stop.Delivery) && onBoard.Sum(task => task.Load) <= robot.Capacity
                    : onBoard.Remove(stop.Delivery)));
            Assert.All(onBoard, task => Assert.Contains(new HeldTask(task, HoldReason.Stranded), plan.Held));
        }
    }
}
