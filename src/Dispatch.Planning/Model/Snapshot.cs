using Dispatch.Planning.Blockages;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning;

/// <summary>All that the planner is told. Times are seconds on one clock, whatever its origin.</summary>
/// <param name="Robots">The robots that can be given work.</param>
/// <param name="Queue">The tasks that have no robot.</param>
/// <param name="Zones">In the site's order.</param>
/// <param name="Observed">Whether any zone has been observed since the previous plan.</param>
public sealed record Snapshot(
    double NowSeconds,
    IReadOnlyList<RobotState> Robots,
    IReadOnlyList<Delivery> Queue,
    IReadOnlyList<ZoneBelief> Zones,
    bool Observed)
{
    /// <summary>Where recent tasks have asked to be picked up.</summary>
    public IReadOnlyList<int> RecentPickups { get; init; } = [];

    /// <summary>The priorities of the last few tasks delivered, oldest first.</summary>
    public IReadOnlyList<Priority> RecentDeliveries { get; init; } = [];

    /// <summary>Where robots stand that take no orders. A charger there cannot be used.</summary>
    public IReadOnlyList<int> ObstructedNodes { get; init; } = [];

    public int Seed { get; init; }

    /// <summary>Ends the search early, with the best plan so far. The service's clock sets it; simulation never does.</summary>
    public CancellationToken TimeIsUp { get; init; }
}

/// <param name="Node">Where the robot is, or the end of the edge that it is on.</param>
/// <param name="FreeAtSeconds">When it can act there.</param>
/// <param name="Stops">What it still has to do. A dropoff with no pickup before it is a load on board.</param>
public sealed record RobotState(string Id, int Node, double FreeAtSeconds, int Capacity, IReadOnlyList<Stop> Stops)
{
    /// <summary>It drives an edge in its travel time divided by this.</summary>
    public double SpeedFactor { get; init; } = 1;

    /// <summary>
    /// The edges that it was last told to drive from <see cref="Node"/>, up to its next stop or, with none, to the route's end.
    /// </summary>
    public IReadOnlyList<int> Heading { get; init; } = [];

    /// <summary>It delivers what it carries, and fetches only what is pinned to it.</summary>
    public bool IsSidelined { get; init; }

    /// <summary>Null if it reports none, in which case it is taken never to run low.</summary>
    public Battery? Battery { get; init; }

    public bool MayFetch(Delivery delivery) =>
        delivery.PinnedTo is null ? !IsSidelined && delivery.FailedBy?.Contains(Id) != true : delivery.PinnedTo == Id;
}
