using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Search;

/// <summary>A job's pickup or its dropoff.</summary>
internal readonly record struct Visit(Job Job, bool IsPickup)
{
    public int Place => IsPickup ? Job.Pickup : Job.Dropoff;

    public static Visit PickupOf(Job job) => new(job, IsPickup: true);

    public static Visit DropoffOf(Job job) => new(job, IsPickup: false);

    public Stop ToStop() => new(Job.Delivery, IsPickup);
}
