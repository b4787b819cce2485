using Dispatch.Planning.Batch;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;
using Dispatch.Solver;

namespace Dispatch.Planning.Tests;

public class BatchTests
{
    private const int Nodes = 40;

    private static readonly SiteGraph Line = TestSite.Of(
        string.Join(' ', Enumerable.Range(1, Nodes - 1).Select(node => $"{node - 1}-{node}")));
    private static readonly PlannerOptions Greedy = new() { Policy = Policy.ExpectedWait };
    private static readonly PlannerOptions Batch = TripSolver.AddTo(new PlannerOptions { Policy = Policy.Batch });

    // Greedy gives the first task to the robot at 10, which is slightly nearer, and the only one near the second.
    private static readonly Snapshot Trap = Round(
        [Line.Robot("10"), Line.Robot("21")], [Line.Task("1", "15", "16", deadline: 100), Line.Task("2", "5", "4", deadline: 200)]);

    [Fact]
    public void Batch_leaves_the_nearest_robot_to_the_task_that_needs_it_more()
    {
        Prerequisite.RequireSolver(NativeSolver.LoadFault);
        var greedy = Plan(Trap, Greedy);
        var batch = Plan(Trap, Batch);

        Assert.Equal(["+2 -2", "+1 -1"], Orders(batch));
        Assert.Equal((6 + 17, 7 + 6, null), (Cost(Trap, greedy), Cost(Trap, batch), batch.Fallback));
    }

    [Fact]
    public void Small_rounds_cost_what_the_best_of_all_assignments_and_orders_costs()
    {
        Prerequisite.RequireSolver(NativeSolver.LoadFault);
        foreach (var round in Enumerable.Range(0, 40).Select(seed => RandomRound(seed, robots: 3, tasks: 2 + (seed % 4))))
        {
            var plan = Plan(round, Batch with { MaxTasksPerRobot = 2 });

            Assert.Empty(plan.Held);
            Assert.Equal(BruteForce(round, [], maxPerRobot: 2), Cost(round, plan));
        }
    }

    [Theory]
    [InlineData(50, 100, 3)]
    [InlineData(10, 40, 2)]
    [InlineData(1, 20, 16)]
    public void Big_rounds_are_bounded_repeatable_and_no_worse_than_greedy(int robots, int tasks, int maxTasks)
    {
        Prerequisite.RequireSolver(NativeSolver.LoadFault);
        var round = RandomRound(seed: 1, robots, tasks);
        var options = Batch with { MaxTasksPerRobot = maxTasks };
        var counting = With(options, (program, bounds) =>
        {
            Assert.InRange(program.Trips.Count, 1, (robots * (bounds.MaxTripsPerRobot + 1)) + tasks);
            return Batch.Batch.Solver(program, bounds);
        });

        var greedy = Plan(round, Greedy with { MaxTasksPerRobot = maxTasks });
        var batch = Plan(round, counting);

        Assert.Equal(greedy.Held.Count, batch.Held.Count);
        Assert.Equal(
            round.Queue.Select(task => task.Id).Order(), Placed(batch).Concat(batch.Held.Select(held => held.Delivery.Id)).Order());
        Assert.Subset(Placed(batch).ToHashSet(), Placed(greedy).ToHashSet());
        Assert.InRange(Cost(round, batch), 0, Cost(round, greedy));
        Assert.Equal(Orders(batch), Orders(Plan(round, options)));
    }

    [Fact]
    public void The_dummy_robot_takes_only_what_no_choice_has_room_for()
    {
        Prerequisite.RequireSolver(NativeSolver.LoadFault);
        // Greedy spends the strong robot on the light task.
        Delivery[] queue =
            [Line.Task("light", "0", "1", 100), Line.Task("heavy", "0", "1", 200, load: 4), Line.Task("huge", "0", "1", load: 9)];
        var round = Round([Line.Robot("0", capacity: 4), Line.Robot("9", capacity: 1)], queue);

        var plan = Plan(round, Batch with { MaxTasksPerRobot = 1 });

        Assert.Equal(["+heavy -heavy", "+light -light"], Orders(plan));
        Assert.Equal(new HeldTask(queue[2], HoldReason.TooHeavy), Assert.Single(plan.Held));
    }

    [Fact]
    public void Loads_on_board_stay_with_their_robot_however_late_they_are()
    {
        Prerequisite.RequireSolver(NativeSolver.LoadFault);
        var carrying = Line.Robot("10", stops: Stop.DropoffOf(Line.Task("old", "0", "10", deadline: -1e5)));

        var plan = Plan(Round([carrying, Trap.Robots[1]], Trap.Queue), Batch);

        Assert.Equal(["-old +2 -2", "+1 -1"], Orders(plan));
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(2, 1)]
    [InlineData(0, 2)]
    public void Trivial_rounds_need_no_solver(int robots, int tasks)
    {
        var plan = Plan(RandomRound(seed: 1, robots, tasks), With(Batch, (_, _) => throw new InvalidOperationException()));

        Assert.Equal((robots == 0 ? 0 : tasks, null), (Placed(plan).Count(), plan.Fallback));
    }

    [Fact]
    public void Without_a_solver_the_plan_is_greedy_and_says_so() => AssertFallsBack(With(Batch, null), "no solver is set");

    [Fact]
    public void A_failed_solver_s_reason_is_passed_on() => AssertFallsBack(With(Batch, (_, _) => new TripChoice(null, "broken")), "broken");

    [Fact]
    public void Running_out_of_work_is_reported()
    {
        Prerequisite.RequireSolver(NativeSolver.LoadFault);
        AssertFallsBack(Batch with { Batch = Batch.Batch with { MaxWork = 0 } }, "the solver reached its work limit");
    }

    [Fact]
    public void Running_out_of_time_is_reported()
    {
        Prerequisite.RequireSolver(NativeSolver.LoadFault);
        AssertFallsBack(Batch with { Batch = Batch.Batch with { TimeLimit = TimeSpan.Zero } }, "the solver reached its time limit");
    }

    private static void AssertFallsBack(PlannerOptions options, string reason)
    {
        var plan = Plan(Trap, options);

        Assert.Equal(reason, plan.Fallback);
        Assert.Equal(Orders(Plan(Trap, Greedy)), Orders(plan));
    }

    private static PlannerOptions With(PlannerOptions options, Func<TripProgram, BatchOptions, TripChoice> solver) =>
        options with { Batch = options.Batch with { Solver = solver } };

    private static Snapshot Round(IReadOnlyList<RobotState> robots, IReadOnlyList<Delivery> queue) =>
        new(0, robots, queue, [], Observed: false);

    private static Snapshot RandomRound(int seed, int robots, int tasks)
    {
        var random = new Random(seed);
        string Anywhere() => $"{random.Next(Nodes)}";
        return Round(
            [.. Enumerable.Range(0, robots).Select(_ => Line.Robot(Anywhere(), capacity: random.Next(1, 4)))],
            [.. Enumerable.Range(0, tasks).Select(id => Line.Task($"{id}", Anywhere(), Anywhere(), deadline: random.Next(20, 120)))]);
    }

    private static Plan Plan(Snapshot round, PlannerOptions options) => new Planner(Line, options).Plan(round);

    private static string[] Orders(Plan plan) => [.. plan.Robots.Select(robot => robot.Order())];

    private static IEnumerable<string> Placed(Plan plan) =>
        plan.Robots.SelectMany(robot => robot.Stops).Where(stop => stop.IsPickup).Select(stop => stop.Delivery.Id);

    private static double Cost(Snapshot round, Plan plan) =>
        round.Robots.Zip(plan.Robots, (robot, planned) => Cost(robot, planned.Stops)).Sum();

    /// <summary>On the line, a node's index is its distance from the end.</summary>
    private static double Cost(RobotState robot, IEnumerable<Stop> stops)
    {
        var node = robot.Node;
        var seconds = 0;
        var load = 0;
        var cost = 0.0;
        foreach (var stop in stops)
        {
            seconds += Math.Abs(stop.Node - node);
            node = stop.Node;
            load += stop.LoadChange;
            if (load > robot.Capacity)
            {
                return double.PositiveInfinity;
            }

            if (!stop.IsPickup)
            {
                cost += stop.Delivery.Cost(seconds);
            }
        }

        return cost;
    }

    private static double BruteForce(Snapshot round, int[] robotOfTask, int maxPerRobot)
    {
        if (robotOfTask.Length < round.Queue.Count)
        {
            return Enumerable.Range(0, round.Robots.Count)
                .Where(robot => robotOfTask.Count(taken => taken == robot) < maxPerRobot)
                .Min(robot => BruteForce(round, [.. robotOfTask, robot], maxPerRobot));
        }

        return round.Queue.Zip(robotOfTask).GroupBy(pair => pair.Second, pair => Stop.PickupOf(pair.First))
            .Sum(pickups => EveryOrder([.. pickups]).Min(order => Cost(round.Robots[pickups.Key], order)));
    }

    /// <param name="open">The stops that could come next. Making a pickup opens its dropoff.</param>
    private static IEnumerable<Stop[]> EveryOrder(Stop[] open)
    {
        if (open.Length == 0)
        {
            yield return [];
        }

        foreach (var next in open)
        {
            var stillOpen = open.Where(stop => stop != next).ToList();
            if (next.IsPickup)
            {
                stillOpen.Add(Stop.DropoffOf(next.Delivery));
            }

            foreach (var rest in EveryOrder([.. stillOpen]))
            {
                yield return [next, .. rest];
            }
        }
    }
}
