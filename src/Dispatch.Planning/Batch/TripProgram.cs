namespace Dispatch.Planning.Batch;

/// <summary>
/// What the batch policy asks its solver: choose at most one trip for each robot, with each task in exactly one chosen trip, at the least
/// cost. This is the integer program of the thesis's section 4.1.
/// </summary>
/// <param name="Trips">All the trips to choose from, the dummy robot's included.</param>
/// <param name="KnownChoice">Indexes of trips that make a valid choice, for the solver to start from.</param>
public sealed record TripProgram(IReadOnlyList<Trip> Trips, IReadOnlyList<int> KnownChoice);

/// <summary>New tasks that one robot could take together.</summary>
/// <param name="Robot">The robot's index, or <see cref="DummyRobot"/>.</param>
/// <param name="Tasks">Indexes in the round's queue, ascending.</param>
/// <param name="Cost">How much the tasks raise the cost of all the robot's stops.</param>
public record Trip(int Robot, IReadOnlyList<int> Tasks, double Cost)
{
    /// <summary>
    /// A made-up robot for the tasks that no real one can take, which wait for the next round. It may take any number of trips.
    /// </summary>
    public const int DummyRobot = -1;
}

/// <summary>A solver's answer to a <see cref="TripProgram"/>.</summary>
/// <param name="Trips">Indexes of the best trips found; null if none were.</param>
/// <param name="Shortfall">Why the trips are not proven to be the best; null if they are.</param>
public sealed record TripChoice(IReadOnlyList<int>? Trips, string? Shortfall = null);
