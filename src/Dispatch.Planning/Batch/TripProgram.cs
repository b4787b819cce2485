namespace Dispatch.Planning.Batch;

/// <summary>The integer program of section 4.1: at most one trip for each robot, each task in one trip, at the least cost.</summary>
/// <param name="Trips">Those of the dummy robot too.</param>
/// <param name="KnownChoice">Indexes of trips that make a valid choice, for the solver to start from.</param>
public sealed record TripProgram(IReadOnlyList<Trip> Trips, IReadOnlyList<int> KnownChoice);

/// <summary>New tasks that one robot could take together.</summary>
/// <param name="Robot">Its index, or <see cref="DummyRobot"/>.</param>
/// <param name="Tasks">Indexes in the round's queue, ascending.</param>
/// <param name="Cost">By how much they make the robot's tour dearer.</param>
public record Trip(int Robot, IReadOnlyList<int> Tasks, double Cost)
{
    /// <summary>Takes any number of trips; their tasks wait for the next round.</summary>
    public const int DummyRobot = -1;
}

/// <param name="Trips">Indexes of the best trips found; null if none were.</param>
/// <param name="Shortfall">Why they are not proven to be the best; null if they are.</param>
public sealed record TripChoice(IReadOnlyList<int>? Trips, string? Shortfall = null);
