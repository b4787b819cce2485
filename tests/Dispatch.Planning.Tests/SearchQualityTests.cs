using Dispatch.Planning.Adaptive;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Rounds;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Search;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Tests;

public class SearchQualityTests(ITestOutputHelper output)
{
    private const int Tasks = 5;

    [Fact]
    public void On_cases_small_enough_to_enumerate_the_default_budget_averages_within_one_per_cent_of_the_optimum()
    {
        var gaps = Enumerable.Range(0, 60).Select(GapOf).ToList();

        output.WriteLine($"mean gap {gaps.Average():P2}, worst {gaps.Max():P2}");
        Assert.InRange(gaps.Average(), 0, 0.01);
    }

    private static double GapOf(int seed)
    {
        var random = new Random(seed);
        var points = Enumerable.Range(0, 20).Select(_ => (X: random.Next(100), Y: random.Next(100))).ToList();
        float Seconds(int from, int to) => (float)double.Hypot(points[from].X - points[to].X, points[from].Y - points[to].Y);
        var tasks = Enumerable.Range(0, Tasks)
            .Select(task => new Delivery($"{task}", task, Tasks + task, 1, 0, Seconds(task, Tasks + task), 1e9)).ToList();
        var snapshot = new Snapshot(0, [new("a", 18, 0, 2, []), new("b", 19, 0, 3, [])], tasks, [], Observed: true);
        var legs = new LegTable((from, to) => new Leg(Seconds(from, to), 0));
        legs.StartRound();

        var backlog = new Backlog(TestSite.Of("a-b"), snapshot);
        var schedules = new ScheduleBuilder(snapshot, FleetBudgets.Unlimited, backlog, legs, Objective.DelayAlone, Tasks).Build();
        var iterations = AdaptivePlanner.IterationsFor(new(), Tasks, hasNews: true);
        new Optimiser(legs, Objective.DelayAlone, minGain: 0).Improve(schedules, Tasks, iterations, seed: 0, CancellationToken.None);

        var all = (1 << Tasks) - 1;
        var optimum = Enumerable.Range(0, all + 1).Min(share => Best(18, 2, share, 0, 0) + Best(19, 3, all - share, 0, 0));
        return Math.Max(0, (schedules.Sum(schedule => schedule.Cost) / optimum) - 1);

        // The least delay over every order of a robot's stops. Its tasks are sets of bits.
        double Best(int node, int room, int toFetch, int onBoard, double now)
        {
            if (toFetch == 0 && onBoard == 0)
            {
                return 0;
            }

            var best = double.PositiveInfinity;
            foreach (var (index, task) in tasks.Index())
            {
                var bit = 1 << index;
                if ((onBoard & bit) != 0)
                {
                    var delivered = now + Seconds(node, task.Dropoff);
                    var delay = delivered - task.EarliestSeconds;
                    best = Math.Min(best, delay + Best(task.Dropoff, room + 1, toFetch, onBoard - bit, delivered));
                }
                else if ((toFetch & bit) != 0 && room > 0)
                {
                    var pickedUp = now + Seconds(node, task.Pickup);
                    best = Math.Min(best, Best(task.Pickup, room - 1, toFetch - bit, onBoard + bit, pickedUp));
                }
            }

            return best;
        }
    }
}
