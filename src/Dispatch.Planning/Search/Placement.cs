using System.Diagnostics;

namespace Dispatch.Planning.Search;

/// <summary>Where a job goes in a schedule.</summary>
/// <param name="PickupBefore">The index of the visit that the pickup goes in front of. A load on board has no pickup.</param>
/// <param name="Rise">In the schedule's cost; infinite if the job fits nowhere.</param>
internal readonly record struct Placement(Schedule? Schedule, int PickupBefore, int DropoffBefore, double Rise)
{
    public static Placement Nowhere { get; } = new(null, 0, 0, double.PositiveInfinity);

    public void Apply(Job job)
    {
        var predicted = Schedule!.Cost + Rise;
        Schedule.Insert(DropoffBefore, new Visit(job, IsPickup: false));
        if (!job.OnBoard)
        {
            Schedule.Insert(PickupBefore, new Visit(job, IsPickup: true));
        }

        Schedule.Refresh();
        Debug.Assert(Math.Abs(Schedule.Cost - predicted) <= 1e-6 * (1 + Math.Abs(predicted) + Math.Abs(Rise)),
            "The predicted cost is the full one.");
    }

    /// <summary>When the job would be delivered.</summary>
    public double DeliverySeconds(Job job)
    {
        var carrying = Schedule!.Make(Schedule.Departures[PickupBefore], new Visit(job, IsPickup: true));
        return Schedule.Make(Schedule.Continue(carrying, PickupBefore, DropoffBefore), new Visit(job, IsPickup: false)).Seconds;
    }
}
