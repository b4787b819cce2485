using Dispatch.Planning.Thesis;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Batch;

/// <summary>Which robot could take which task, and the larger trips that grow from those pairs by cheapest insertion.</summary>
/// <remarks>Trips are tried out on the tours themselves, which are left as they were found.</remarks>
internal sealed class AgentTripGraph
{
    private static readonly EqualityComparer<IReadOnlyList<int>> SameTasks = EqualityComparer<IReadOnlyList<int>>.Create(
        (one, other) => one!.SequenceEqual(other!), tasks => tasks.Aggregate(0, HashCode.Combine));

    private readonly IReadOnlyList<Tour> tours;
    private readonly Delivery[] queue;
    private readonly BatchOptions options;
    private readonly int maxTasksPerRobot;

    /// <summary>By robot and task, the rise in cost; infinite where the robot cannot take the task.</summary>
    private readonly double[][] pairCosts;
    private readonly double[] leastPairCosts;

    public AgentTripGraph(IReadOnlyList<Tour> tours, Delivery[] queue, BatchOptions options, int maxTasksPerRobot)
    {
        (this.tours, this.queue, this.options, this.maxTasksPerRobot) = (tours, queue, options, maxTasksPerRobot);
        pairCosts = [.. tours.Select(PairCosts)];
        leastPairCosts = [.. queue.Select((_, task) => pairCosts.Min(costs => costs[task]))];
    }

    public bool HasRobotFor(int task) => double.IsFinite(leastPairCosts[task]);

    /// <summary>A robot's most promising trips that cost less than a ceiling. Their number is shared out among the sizes.</summary>
    public List<RoutedTrip> Trips(int robot, double costCeiling)
    {
        var tour = tours[robot];
        var (unchanged, costBefore) = (new RoutedTrip(robot, [], 0, [.. tour.Stops]), tour.Cost);
        var largest = Math.Min(Math.Min(options.MaxTripSize, queue.Length), maxTasksPerRobot - tour.TaskCount);
        int Share(int used, int size) => (int)Math.Ceiling((options.MaxTripsPerRobot - used) / (double)Math.Max(1, largest - size + 1));

        int[] neighbours = [.. Enumerable.Range(0, queue.Length)
            .Where(task => pairCosts[robot][task] < costCeiling)
            .OrderBy(task => pairCosts[robot][task] - leastPairCosts[task])
            .Take(Share(used: 0, size: 1))];

        List<RoutedTrip> trips = [];
        RoutedTrip[] latest = [unchanged];
        for (var size = 1; size <= largest; size++)
        {
            latest = [.. latest.SelectMany(trip => Grow(trip, neighbours, costBefore, costCeiling))
                .OrderBy(Regret)
                .DistinctBy(trip => trip.Tasks, SameTasks)
                .Take(Share(trips.Count, size))];
            trips.AddRange(latest);
        }

        unchanged.ApplyTo(tour);
        return trips;
    }

    private double[] PairCosts(Tour tour)
    {
        var (isFull, cost) = (tour.TaskCount >= maxTasksPerRobot, tour.Cost);
        return [.. queue.Select(delivery => isFull ? double.PositiveInfinity : Insertion.Cheapest(tour, delivery).TourCost - cost)];
    }

    private IEnumerable<RoutedTrip> Grow(RoutedTrip trip, int[] neighbours, double costBefore, double costCeiling)
    {
        var tour = tours[trip.Robot];
        foreach (var task in neighbours.Except(trip.Tasks))
        {
            trip.ApplyTo(tour);
            var insertion = Insertion.Cheapest(tour, queue[task]);
            var cost = insertion.TourCost - costBefore;
            if (cost < costCeiling)
            {
                insertion.ApplyTo(tour);
                yield return new RoutedTrip(trip.Robot, [.. trip.Tasks.Append(task).Order()], cost, [.. tour.Stops]);
            }
        }
    }

    /// <summary>Ranking by cost alone would crowd out the tasks that are dear for every robot, such as those already late.</summary>
    private double Regret(RoutedTrip trip) => trip.Cost - trip.Tasks.Sum(task => leastPairCosts[task]);
}
