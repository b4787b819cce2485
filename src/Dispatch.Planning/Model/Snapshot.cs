using Dispatch.Planning.Blockages;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning;

/// <summary>All that the planner is told. Times are seconds on one clock, whatever its origin.</summary>
/// <param name="Robots">The robots that can be given work.</param>
/// <param name="Queue">The tasks that have no robot.</param>
/// <param name="Zones">What is known about each zone, in the site's order.</param>
/// <param name="Observed">Whether any zone has been observed since the previous plan.</param>
public sealed record Snapshot(
    double NowSeconds,
    IReadOnlyList<RobotState> Robots,
    IReadOnlyList<Delivery> Queue,
    IReadOnlyList<ZoneBelief> Zones,
    bool Observed)
{
    /// <summary>The pickup nodes of recent tasks.</summary>
    public IReadOnlyList<int> RecentPickups { get; init; } = [];

    /// <summary>The priorities of the last few tasks delivered, oldest first.</summary>
    public IReadOnlyList<Priority> RecentDeliveries { get; init; } = [];

    /// <summary>The nodes where robots stand that take no orders. A charger at such a node cannot be used.</summary>
    public IReadOnlyList<int> ObstructedNodes { get; init; } = [];

    /// <summary>Seeds the planner's random choices.</summary>
    public int Seed { get; init; }

    /// <summary>Ends the search early, with the best plan so far. The service's clock cancels it; a simulation never does.</summary>
    public CancellationToken TimeIsUp { get; init; }

    /// <summary>
    /// Lets the planner save time by choosing paths as it did for its previous plan. No zone may have blocked, cleared or closed since.
    /// </summary>
    internal bool KeepsPaths { get; init; }
}
