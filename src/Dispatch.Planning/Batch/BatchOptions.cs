namespace Dispatch.Planning.Batch;

/// <summary>
/// The limits on a round of the batch policy, and its solver. The policy lists trips, each a set of queued tasks that one robot could take
/// together, and the solver chooses among them.
/// </summary>
public sealed record BatchOptions
{
    /// <summary>The most tasks in one trip.</summary>
    public int MaxTripSize { get; init; } = 4;

    /// <summary>The most trips that are listed for one robot.</summary>
    public int MaxTripsPerRobot { get; init; } = 100;

    /// <summary>
    /// The solver's budget, in its own count of operations, so that a result is the same on a busy machine and an idle one.
    /// </summary>
    public double MaxWork { get; init; } = 0.25;

    /// <summary>A cap on the solver by the clock. With this cap, a plan no longer depends on its snapshot alone.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Solves the integer program. Without a solver, tasks are assigned greedily and the plan says so.</summary>
    public Func<TripProgram, BatchOptions, TripChoice>? Solver { get; init; }
}
