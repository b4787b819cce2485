using Dispatch.Planning.Charging;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning;

/// <summary>A robot as the planner sees it.</summary>
/// <param name="Node">Where the robot is, or the end of the edge that it is on.</param>
/// <param name="FreeAtSeconds">When the robot can act at that node.</param>
/// <param name="Stops">What the robot still has to do. A dropoff with no pickup before it is a load on board.</param>
public sealed record RobotState(string Id, int Node, double FreeAtSeconds, int Capacity, IReadOnlyList<Stop> Stops)
{
    /// <summary>The robot drives an edge in the edge's travel time divided by this.</summary>
    public double SpeedFactor { get; init; } = 1;

    /// <summary>
    /// The edges that the robot was last told to drive from <see cref="Node"/>, up to its next stop or, with none, to the route's end.
    /// </summary>
    public IReadOnlyList<int> Heading { get; init; } = [];

    /// <summary>
    /// A robot is sidelined while it has stalled and others are fit to work. It delivers what it carries, and fetches only tasks that are
    /// pinned to it, or too heavy for the others.
    /// </summary>
    public bool IsSidelined { get; init; }

    /// <summary>Null if the robot reports no battery, in which case it is taken never to run low.</summary>
    public Battery? Battery { get; init; }

    /// <summary>The heaviest load that a robot which is fit to work can carry. A sidelined robot still fetches heavier ones.</summary>
    internal int MaxCapacityOfOthers { get; init; } = int.MaxValue;

    /// <summary>The robot has been sent somewhere, if only to top up its battery, and has long failed to get any nearer.</summary>
    internal bool IsStuck { get; init; }

    /// <summary>How many of the fleet's latest deliveries this robot made, by which wear is shared.</summary>
    internal int RecentDeliveryCount { get; init; }

    /// <summary>Whether the robot is allowed to pick the task up. Its capacity and battery are not considered.</summary>
    public bool MayFetch(Delivery delivery)
    {
        if (delivery.PinnedTo is not null)
        {
            return delivery.PinnedTo == Id;
        }

        var hasFailedAtIt = delivery.FailedBy is not null && delivery.FailedBy.Contains(Id);
        var leavesItToOthers = IsSidelined && delivery.Load <= MaxCapacityOfOthers;
        return !leavesItToOthers && !hasFailedAtIt;
    }

    /// <summary>The load on board, which is what the robot's stops drop off beyond what they pick up.</summary>
    internal long CarriedLoad()
    {
        var load = 0L;
        for (var index = 0; index < Stops.Count; index++)
        {
            load -= Stops[index].LoadChange;
        }

        return load;
    }
}
