using Dispatch.Planning.Rounds;
using Dispatch.Planning.Thesis;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Batch;

/// <summary>Section 4.1: the queue is assigned as a whole, by an integer program over the robots' feasible trips.</summary>
/// <remarks>The greedy assignment is made first. Its trips join the program, so no bound can make the result worse than it.</remarks>
internal sealed class BatchAssignment(BatchOptions options, int maxTasksPerRobot) : IAssignment
{
    private readonly GreedyAssignment greedyAssignment = new(maxTasksPerRobot);

    /// <returns>Why the greedy assignment stands unchecked; null if it was bettered, or no trips could better it.</returns>
    public string? Assign(IReadOnlyList<Tour> tours, Backlog backlog)
    {
        var queue = backlog.TakeByDeadline();
        Array.ForEach(queue, backlog.Add);
        if (queue.Length <= 1 || tours.Count == 0)
        {
            greedyAssignment.Assign(tours, backlog);
            return null;
        }

        var greedy = TryGreedy(tours, queue, backlog);
        var (chosen, fallback) = Choose(Formulate(tours, queue, greedy), options);
        foreach (var trip in chosen.OfType<RoutedTrip>())
        {
            trip.ApplyTo(tours[trip.Robot]);
        }

        // What the dummy robot took may still fit into a tour beyond the bounds on trips. If not, it is held with its reason.
        foreach (var task in NotIn(chosen.OfType<RoutedTrip>(), queue))
        {
            backlog.Add(queue[task]);
        }

        greedyAssignment.Assign(tours, backlog);
        return fallback;
    }

    /// <summary>The trips of the greedy assignment. It empties the backlog, and leaves the tours and the held tasks as they were.</summary>
    private List<RoutedTrip> TryGreedy(IReadOnlyList<Tour> tours, Delivery[] queue, Backlog backlog)
    {
        var before = tours.Select((tour, robot) => new RoutedTrip(robot, [], tour.Cost, [.. tour.Stops])).ToList();
        var heldBefore = backlog.Held.Count;
        greedyAssignment.Assign(tours, backlog);
        backlog.Held.RemoveRange(heldBefore, backlog.Held.Count - heldBefore);
        backlog.Choices.Clear();

        List<RoutedTrip> trips = [];
        foreach (var (tour, unchanged) in tours.Zip(before).Where(pair => pair.First.Stops.Count > pair.Second.Stops.Length))
        {
            var added = tour.Stops.Except(unchanged.Stops).Where(stop => stop.IsPickup).Select(stop => Array.IndexOf(queue, stop.Delivery));
            trips.Add(new RoutedTrip(unchanged.Robot, [.. added.Order()], tour.Cost - unchanged.Cost, [.. tour.Stops]));
            unchanged.ApplyTo(tour);
        }

        return trips;
    }

    private TripProgram Formulate(IReadOnlyList<Tour> tours, Delivery[] queue, List<RoutedTrip> greedy)
    {
        // The dummy robot may take only what greedy leaves. Given a free choice, it would take the latest tasks in every round.
        var graph = new AgentTripGraph(tours, queue, options, maxTasksPerRobot);
        var leftOver = NotIn(greedy, queue).Where(graph.HasRobotFor).ToList();

        // Unless more tasks could be placed, a trip that costs as much as all of greedy's together is in no better choice.
        var costCeiling = leftOver.Count > 0 ? double.PositiveInfinity : greedy.Sum(trip => trip.Cost);
        var grown = Enumerable.Range(0, tours.Count).SelectMany(robot => graph.Trips(robot, costCeiling)).ToList();

        var aboveAnyChoice = 1 + grown.Concat(greedy).GroupBy(trip => trip.Robot).Sum(trips => trips.Max(trip => Math.Abs(trip.Cost)));
        Trip[] known = [.. greedy, .. leftOver.Select(task => new Trip(Trip.DummyRobot, [task], aboveAnyChoice))];
        return new TripProgram([.. known, .. grown], [.. Enumerable.Range(0, known.Length)]);
    }

    private static (Trip[] Chosen, string? Fallback) Choose(TripProgram program, BatchOptions options)
    {
        Trip[] greedy = [.. program.KnownChoice.Select(index => program.Trips[index])];
        if (program.Trips.Count == greedy.Length)
        {
            return (greedy, null);
        }

        var choice = options.Solver?.Invoke(program, options) ?? new TripChoice(null, "no solver is set");
        var found = choice.Trips?.Select(index => program.Trips[index]).ToArray();
        return found is not null && found.Sum(trip => trip.Cost) < greedy.Sum(trip => trip.Cost)
            ? (found, null)
            : (greedy, choice.Shortfall);
    }

    private static IEnumerable<int> NotIn(IEnumerable<Trip> trips, Delivery[] queue) =>
        Enumerable.Range(0, queue.Length).Except(trips.SelectMany(trip => trip.Tasks));
}
