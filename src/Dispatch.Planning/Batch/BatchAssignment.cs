using Dispatch.Planning.Rounds;
using Dispatch.Planning.Thesis;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Batch;

/// <summary>
/// Assigns the whole queue at once (the thesis's section 4.1). It lists trips, each a set of tasks that one robot could add to its tour of
/// stops, and has a solver choose the cheapest trips that cover every task.
/// </summary>
/// <remarks>
/// The greedy assignment, which places one task at a time, is worked out first, and its trips are among the choices. So however tight the
/// limits on trips and on the solver are, the result is never worse than greedy's. A task that finds no place goes to a made-up dummy
/// robot, so that there always is a solution.
/// </remarks>
internal sealed class BatchAssignment(BatchOptions options, int maxTasksPerRobot) : IAssignment
{
    private readonly GreedyAssignment greedy = new(maxTasksPerRobot);

    /// <returns>Why the solver gave up and left greedy's result; null if it beat greedy, or if no trips could.</returns>
    public string? Assign(IReadOnlyList<Tour> tours, Backlog backlog)
    {
        var queue = backlog.PeekByDeadline();
        if (queue.Length <= 1 || tours.Count == 0)
        {
            return greedy.Assign(tours, backlog);
        }

        var greedyTrips = DryRunGreedy(tours, queue, backlog);
        var program = Formulate(tours, queue, greedyTrips);
        var (chosenTrips, fallback) = Solve(program);

        var realTrips = chosenTrips.OfType<RoutedTrip>().ToList();
        foreach (var trip in realTrips)
        {
            trip.ApplyTo(tours[trip.Robot]);
        }

        // A task that the dummy robot took may still fit into a tour, beyond the limits on trips. If not, it is held with its reason.
        foreach (var task in TasksNotIn(realTrips, queue))
        {
            backlog.Add(queue[task]);
        }

        greedy.Assign(tours, backlog);
        return fallback;
    }

    private static IEnumerable<int> TasksNotIn(IEnumerable<Trip> trips, Delivery[] queue) =>
        Enumerable.Range(0, queue.Length).Except(trips.SelectMany(trip => trip.Tasks));

    /// <summary>A cost above that of any choice of the trips, so that the dummy robot is always the last resort.</summary>
    private static double CostAboveAnyChoice(IEnumerable<Trip> trips)
    {
        var tripsByRobot = trips.GroupBy(trip => trip.Robot);
        return 1 + tripsByRobot.Sum(ofRobot => ofRobot.Max(trip => Math.Abs(trip.Cost)));
    }

    /// <summary>
    /// Runs the greedy assignment to learn its trips, and then restores the tours and the held tasks. The queued tasks do not go back into
    /// the backlog.
    /// </summary>
    private List<RoutedTrip> DryRunGreedy(IReadOnlyList<Tour> tours, Delivery[] queue, Backlog backlog)
    {
        var emptyTrips = tours.Select((tour, robot) => RoutedTrip.Empty(robot, tour)).ToList();
        var costsBefore = tours.Select(tour => tour.Cost).ToList();
        var heldBefore = backlog.Held.Count;

        greedy.Assign(tours, backlog);
        backlog.Held.RemoveRange(heldBefore, backlog.Held.Count - heldBefore);
        backlog.Choices.Clear();

        List<RoutedTrip> trips = [];
        foreach (var (robot, tour) in tours.Index())
        {
            var stopsBefore = emptyTrips[robot].Stops;
            if (tour.Stops.Count > stopsBefore.Length)
            {
                var newPickups = tour.Stops.Except(stopsBefore).Where(stop => stop.IsPickup);
                int[] tasks = [.. newPickups.Select(stop => Array.IndexOf(queue, stop.Delivery)).Order()];
                trips.Add(new RoutedTrip(robot, tasks, tour.Cost - costsBefore[robot], [.. tour.Stops]));
                emptyTrips[robot].ApplyTo(tour);
            }
        }

        return trips;
    }

    private TripProgram Formulate(IReadOnlyList<Tour> tours, Delivery[] queue, List<RoutedTrip> greedyTrips)
    {
        var graph = new AgentTripGraph(tours, queue, options, maxTasksPerRobot);
        var leftByGreedy = TasksNotIn(greedyTrips, queue).Where(graph.HasRobotFor).ToList();

        // If greedy placed all that can be placed, a trip that alone costs as much as all of greedy's cannot be part of a cheaper choice.
        var costCeiling = leftByGreedy.Count > 0 ? double.PositiveInfinity : greedyTrips.Sum(trip => trip.Cost);
        var grownTrips = Enumerable.Range(0, tours.Count).SelectMany(robot => graph.GrowTrips(robot, costCeiling)).ToList();

        // The dummy robot may take only what greedy leaves. Otherwise it would take the most overdue tasks, which cost most, in every
        // round.
        var dummyCost = CostAboveAnyChoice(grownTrips.Concat(greedyTrips));
        var dummyTrips = leftByGreedy.Select(task => new Trip(Trip.DummyRobot, [task], dummyCost));

        Trip[] greedyChoice = [.. greedyTrips, .. dummyTrips];
        return new TripProgram([.. greedyChoice, .. grownTrips], KnownChoice: [.. Enumerable.Range(0, greedyChoice.Length)]);
    }

    /// <returns>The solver's trips if they cost less than greedy's. Otherwise greedy's, with the reason if the solver fell short.</returns>
    private (Trip[] Trips, string? Fallback) Solve(TripProgram program)
    {
        Trip[] greedyChoice = [.. program.KnownChoice.Select(index => program.Trips[index])];
        var hasOtherTrips = program.Trips.Count > greedyChoice.Length;
        if (!hasOtherTrips)
        {
            return (greedyChoice, Fallback: null);
        }

        var answer = options.Solver?.Invoke(program, options) ?? new TripChoice(Trips: null, "no solver is set");
        if (answer.Trips is not null)
        {
            Trip[] solversChoice = [.. answer.Trips.Select(index => program.Trips[index])];
            if (solversChoice.Sum(trip => trip.Cost) < greedyChoice.Sum(trip => trip.Cost))
            {
                return (solversChoice, Fallback: null);
            }
        }

        return (greedyChoice, answer.Shortfall);
    }
}
