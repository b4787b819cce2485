using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Search;

/// <summary>One entry in a robot's schedule: the pickup or the dropoff of a job, which is a task in the search.</summary>
internal readonly record struct Visit(Job Job, bool IsPickup)
{
    /// <summary>The visit's node, by its number in the round's <see cref="LegTable"/>.</summary>
    public int Place => IsPickup ? Job.Pickup : Job.Dropoff;

    public static Visit PickupOf(Job job) => new(job, IsPickup: true);

    public static Visit DropoffOf(Job job) => new(job, IsPickup: false);

    public Stop ToStop() => new(Job.Delivery, IsPickup);
}
