using Dispatch.Planning.Thesis;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Batch;

/// <summary>
/// Lists the trips that the batch policy's solver chooses from. A trip is a set of queued tasks that one robot could add to its tour, which
/// is its list of stops. Trips of one task come first, and larger ones are grown from them a task at a time.
/// </summary>
/// <remarks>
/// The thesis calls this the agent-trip graph. Tasks go by their index in the queue. Trips are tried out on the tours themselves, which are
/// then restored.
/// </remarks>
internal sealed class AgentTripGraph
{
    private static readonly EqualityComparer<IReadOnlyList<int>> SameTasks = EqualityComparer<IReadOnlyList<int>>.Create(
        equals: (one, other) => one!.SequenceEqual(other!),
        getHashCode: tasks => tasks.Aggregate(0, HashCode.Combine));

    private readonly IReadOnlyList<Tour> tours;
    private readonly Delivery[] queue;
    private readonly BatchOptions options;
    private readonly int maxTasksPerRobot;

    // Indexed by robot and then by task, this is the rise in the tour's cost. It is infinite where the robot cannot take the task.
    private readonly double[][] pairCosts;
    private readonly double[] minCostOfTask;

    public AgentTripGraph(IReadOnlyList<Tour> tours, Delivery[] queue, BatchOptions options, int maxTasksPerRobot)
    {
        this.tours = tours;
        this.queue = queue;
        this.options = options;
        this.maxTasksPerRobot = maxTasksPerRobot;
        pairCosts = [.. tours.Select(CostOfEachTask)];
        minCostOfTask = [.. Enumerable.Range(0, queue.Length).Select(task => pairCosts.Min(costs => costs[task]))];
    }

    public bool HasRobotFor(int task) => double.IsFinite(minCostOfTask[task]);

    /// <summary>A robot's most promising trips among those that cost less than a ceiling.</summary>
    public List<RoutedTrip> GrowTrips(int robot, double costCeiling)
    {
        var tour = tours[robot];
        var emptyTrip = RoutedTrip.Empty(robot, tour);
        var costBefore = tour.Cost;
        var maxSize = Math.Min(Math.Min(options.MaxTripSize, queue.Length), maxTasksPerRobot - tour.TaskCount);
        var candidates = MostPromisingTasks(robot, costCeiling, count: QuotaFor(size: 1, maxSize, tripsSoFar: 0));

        List<RoutedTrip> trips = [];
        RoutedTrip[] tripsOfLastSize = [emptyTrip];
        for (var size = 1; size <= maxSize; size++)
        {
            var grown = tripsOfLastSize.SelectMany(trip => WithOneMoreTask(trip, candidates, costBefore, costCeiling));
            var bestFirst = grown.OrderBy(Regret).DistinctBy(trip => trip.Tasks, SameTasks);
            tripsOfLastSize = [.. bestFirst.Take(QuotaFor(size, maxSize, trips.Count))];
            trips.AddRange(tripsOfLastSize);
        }

        emptyTrip.ApplyTo(tour);
        return trips;
    }

    private double[] CostOfEachTask(Tour tour)
    {
        if (tour.TaskCount >= maxTasksPerRobot)
        {
            return Array.ConvertAll(queue, _ => double.PositiveInfinity);
        }

        var costBefore = tour.Cost;
        return Array.ConvertAll(queue, delivery => Insertion.Cheapest(tour, delivery).TourCost - costBefore);
    }

    /// <summary>How many trips of one size to keep. What is left of a robot's limit is shared evenly among the sizes left.</summary>
    private int QuotaFor(int size, int maxSize, int tripsSoFar)
    {
        double tripsLeft = options.MaxTripsPerRobot - tripsSoFar;
        var sizesLeft = Math.Max(1, maxSize - size + 1);
        return (int)Math.Ceiling(tripsLeft / sizesLeft);
    }

    /// <summary>The tasks for which the robot comes nearest to being the cheapest.</summary>
    private int[] MostPromisingTasks(int robot, double costCeiling, int count)
    {
        var costs = pairCosts[robot];
        var affordable = Enumerable.Range(0, queue.Length).Where(task => costs[task] < costCeiling);
        return [.. affordable.OrderBy(task => costs[task] - minCostOfTask[task]).Take(count)];
    }

    private IEnumerable<RoutedTrip> WithOneMoreTask(RoutedTrip trip, int[] candidates, double costBefore, double costCeiling)
    {
        var tour = tours[trip.Robot];
        foreach (var task in candidates.Except(trip.Tasks))
        {
            trip.ApplyTo(tour);
            var insertion = Insertion.Cheapest(tour, queue[task]);
            var cost = insertion.TourCost - costBefore;
            if (cost < costCeiling)
            {
                insertion.ApplyTo(tour);
                int[] tasks = [.. trip.Tasks.Append(task).Order()];
                yield return new RoutedTrip(trip.Robot, tasks, cost, [.. tour.Stops]);
            }
        }
    }

    /// <summary>How much more a trip costs than its tasks would, each with its cheapest robot.</summary>
    /// <remarks>Ranking by cost alone would crowd out the tasks that are costly for every robot, such as those already late.</remarks>
    private double Regret(RoutedTrip trip) => trip.Cost - trip.Tasks.Sum(task => minCostOfTask[task]);
}
