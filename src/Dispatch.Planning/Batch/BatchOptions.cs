namespace Dispatch.Planning.Batch;

/// <summary>The limits on a round of batch assignment, and the solver that it uses.</summary>
public sealed record BatchOptions
{
    /// <summary>The most new tasks that a trip is grown to.</summary>
    public int MaxTripSize { get; init; } = 4;

    /// <summary>The most trips that are grown for one robot.</summary>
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
