namespace Dispatch.Planning.Batch;

/// <summary>The integer program of section 4.1: at most one trip for each robot, each task in one trip, at the least cost.</summary>
/// <param name="Trips">All the trips to choose from, the dummy robot's included.</param>
/// <param name="KnownChoice">Indexes of trips that make a valid choice, for the solver to start from.</param>
public sealed record TripProgram(IReadOnlyList<Trip> Trips, IReadOnlyList<int> KnownChoice);

/// <summary>New tasks that one robot could take together.</summary>
/// <param name="Robot">The robot's index, or <see cref="DummyRobot"/>.</param>
/// <param name="Tasks">Indexes in the round's queue, ascending.</param>
/// <param name="Cost">How much the tasks raise the cost of the robot's tour.</param>
public record Trip(int Robot, IReadOnlyList<int> Tasks, double Cost)
{
    /// <summary>The dummy robot may take any number of trips. Their tasks wait for the next round.</summary>
    public const int DummyRobot = -1;
}

/// <summary>A solver's answer to a <see cref="TripProgram"/>.</summary>
/// <param name="Trips">Indexes of the best trips found; null if none were.</param>
/// <param name="Shortfall">Why the trips are not proven to be the best; null if they are.</param>
public sealed record TripChoice(IReadOnlyList<int>? Trips, string? Shortfall = null);
