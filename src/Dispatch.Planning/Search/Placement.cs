using System.Diagnostics;

namespace Dispatch.Planning.Search;

/// <summary>
/// Where a job (a task in the search) goes among the visits of one robot's schedule, which are its pickups and dropoffs in order.
/// </summary>
/// <param name="Schedule">Null if the job fits nowhere.</param>
/// <param name="PickupBefore">The index of the visit that the pickup goes in front of. It means nothing for a load on board.</param>
/// <param name="DropoffBefore">The index of the visit that the dropoff goes in front of.</param>
/// <param name="CostRise">How much the job raises the schedule's cost.</param>
internal readonly record struct Placement(Schedule? Schedule, int PickupBefore, int DropoffBefore, double CostRise)
{
    private const double RelativeTolerance = 1e-6;

    public static Placement Nowhere { get; } = new(Schedule: null, PickupBefore: 0, DropoffBefore: 0, double.PositiveInfinity);

    /// <summary>Inserts the job into the schedule.</summary>
    public void Apply(Job job)
    {
        var schedule = Schedule!;
        var predictedCost = schedule.Cost + CostRise;

        // The dropoff goes in first, so that it does not shift the pickup's place.
        schedule.Insert(DropoffBefore, Visit.DropoffOf(job));
        if (!job.IsOnBoard)
        {
            schedule.Insert(PickupBefore, Visit.PickupOf(job));
        }

        schedule.Recompute();
        Debug.Assert(
            Math.Abs(schedule.Cost - predictedCost) <= RelativeTolerance * (1 + Math.Abs(predictedCost) + Math.Abs(CostRise)),
            "The predicted cost must match a full evaluation.");
    }

    /// <summary>When the job would be delivered. The job must not be on board.</summary>
    public double DeliveredSeconds(Job job)
    {
        var schedule = Schedule!;
        var pickedUp = schedule.After(schedule.Departures[PickupBefore], Visit.PickupOf(job));
        var carrying = schedule.AfterVisits(pickedUp, first: PickupBefore, end: DropoffBefore);
        return schedule.After(carrying, Visit.DropoffOf(job)).Seconds;
    }
}
