using System.Runtime.CompilerServices;
using Dispatch.Planning.Routing;

namespace Dispatch.Planning.Search;

/// <summary>
/// Finds where a job (a task in the search) adds least cost: in which robot's schedule, and at which positions among that schedule's
/// visits, its pickups and dropoffs.
/// </summary>
/// <remarks>
/// Position i is in front of visit i, so the robot gets there from Departures[i], and the last position is the schedule's end. Pricing a
/// placement in full is slow, so it is done only if a quick lower bound says that the placement could win. The bounds count delay and
/// driving. They leave out the other jobs' risk of being late, which a detour hardly ever lowers. A bound is one term for the pickup's
/// position plus one for the dropoff's, so a schedule takes time in proportion to its length, and not to the square of its length.
/// </remarks>
internal sealed class Inserter(LegTable legs, Objective objective)
{
    // For the schedule being tried: the dropoff's term at each position, and the smallest of those terms from each position on.
    private double[] dropoffBounds = [];
    private double[] minDropoffBoundFrom = [];

    /// <param name="maxRise">Only a placement that raises the cost by less than this is of interest.</param>
    /// <param name="except">A schedule to leave out.</param>
    /// <returns>A placement with no schedule if none was found.</returns>
    public Placement Cheapest(Job job, ReadOnlySpan<Schedule> schedules, double maxRise = double.PositiveInfinity, Schedule? except = null)
    {
        var best = Placement.Nowhere with { CostRise = maxRise };
        var directLeg = legs[job.Pickup, job.Dropoff];
        foreach (var schedule in schedules)
        {
            if (schedule == except)
            {
                continue;
            }

            if (job.IsOnBoard && schedule.Robot == job.Owner)
            {
                return CheapestOnBoard(job, schedule);
            }

            if (!job.IsOnBoard && schedule.MayFetch(job))
            {
                TryEachPickup(ref best, job, directLeg, schedule);
            }
        }

        return best;
    }

    /// <summary>The cheapest placement after all else that a robot has to do. The job must not be on board.</summary>
    public static Placement CheapestAtTheEnd(Job job, ReadOnlySpan<Schedule> schedules)
    {
        var best = Placement.Nowhere;
        foreach (var schedule in schedules)
        {
            if (schedule.MayFetch(job))
            {
                var end = schedule.VisitCount;
                var carrying = schedule.After(schedule.Departures[end], Visit.PickupOf(job));
                TryDropoff(ref best, job, schedule, carrying, pickupBefore: end, dropoffBefore: end);
            }
        }

        return best;
    }

    /// <summary>A load that is on board stays with its robot, and needs a position only for its dropoff.</summary>
    private static Placement CheapestOnBoard(Job job, Schedule schedule)
    {
        var best = Placement.Nowhere;
        for (var position = 0; position <= schedule.VisitCount; position++)
        {
            TryDropoff(ref best, job, schedule, schedule.Departures[position], pickupBefore: position, dropoffBefore: position);
        }

        return best;
    }

    /// <summary>Prices one placement in full, and keeps it if it is the best so far.</summary>
    /// <param name="carrying">The robot as it sets out for the dropoff.</param>
    private static void TryDropoff(
        ref Placement best, Job job, Schedule schedule, in Departure carrying, int pickupBefore, int dropoffBefore)
    {
        var delivered = schedule.After(carrying, Visit.DropoffOf(job));
        var rise = schedule.CostRiseAfter(delivered, dropoffBefore, bound: best.CostRise);
        if (rise < best.CostRise)
        {
            best = new Placement(schedule, pickupBefore, dropoffBefore, rise);
        }
    }

    /// <summary>Tries the pickup at each position of one schedule, and replaces the best placement with any that is cheaper.</summary>
    /// <param name="directLeg">The trip from the job's pickup straight to its dropoff.</param>
    private void TryEachPickup(ref Placement best, Job job, Leg directLeg, Schedule schedule)
    {
        var departures = schedule.Departures;
        var directSeconds = job.LoadSeconds + schedule.SecondsFor(directLeg) + job.UnloadSeconds;
        var hasDropoffBounds = false;
        for (var position = 0; position < departures.Length; position++)
        {
            ref readonly var before = ref departures[position];
            var toPickup = legs[before.Place, job.Pickup];
            var toPickupSeconds = schedule.SecondsFor(toPickup);
            var soonestDeliverySeconds = before.Seconds + toPickupSeconds + directSeconds;
            var delayPrice = job.Weight * (soonestDeliverySeconds - job.EarliestSeconds);
            if (delayPrice >= best.CostRise)
            {
                // Each later position would deliver the job later still.
                return;
            }

            var viaPickup = BoundDetour(schedule, position, job.Pickup, toPickupSeconds + job.LoadSeconds, toPickup.DriveSeconds);
            var isOverloaded = !schedule.HasRoomFor(job, before.Load);
            if (isOverloaded || delayPrice + viaPickup.Price >= best.CostRise)
            {
                continue;
            }

            // First, try the dropoff straight after the pickup. The job's own price is then as low as this pickup allows.
            var waitSeconds = before.WaitSeconds + toPickup.WaitSeconds + directLeg.WaitSeconds;
            var minJobPrice = objective.Price(job, soonestDeliverySeconds, waitSeconds);
            var bothDriveSeconds = toPickup.DriveSeconds + directLeg.DriveSeconds;
            var viaBoth = BoundDetour(schedule, position, job.Dropoff, toPickupSeconds + directSeconds, bothDriveSeconds);
            if (minJobPrice + viaBoth.Price < best.CostRise)
            {
                var carrying = schedule.After(before, Visit.PickupOf(job), toPickup);
                TryDropoff(ref best, job, schedule, carrying, pickupBefore: position, dropoffBefore: position);
            }

            // Then try the dropoff after each of the later visits.
            var hasLaterVisits = position < schedule.VisitCount;
            if (hasLaterVisits && minJobPrice + viaPickup.Price < best.CostRise)
            {
                if (!hasDropoffBounds)
                {
                    FillDropoffBounds(job, schedule, firstPosition: position + 1, best.CostRise);
                    hasDropoffBounds = true;
                }

                // The pickup's detour delays the job's own dropoff as well as the others.
                var pickupBound = viaPickup.Price + (job.Weight * viaPickup.DelaySeconds);
                if (pickupBound + minDropoffBoundFrom[position + 1] < best.CostRise)
                {
                    TryLaterDropoffs(ref best, job, schedule, pickupBefore: position, pickupBound, minJobPrice);
                }
            }
        }
    }

    private void TryLaterDropoffs(ref Placement best, Job job, Schedule schedule, int pickupBefore, double pickupBound, double minJobPrice)
    {
        var carrying = schedule.After(schedule.Departures[pickupBefore], Visit.PickupOf(job));
        for (var position = pickupBefore + 1; position <= schedule.VisitCount; position++)
        {
            var anyPositionLeftCouldWin = pickupBound + minDropoffBoundFrom[position] < best.CostRise;
            if (!anyPositionLeftCouldWin)
            {
                return;
            }

            carrying = schedule.After(carrying, schedule.Visits[position - 1]);
            var riseSoFar = carrying.Cost - schedule.Departures[position].Cost;
            if (riseSoFar + minJobPrice >= best.CostRise)
            {
                return;
            }

            if (pickupBound + dropoffBounds[position] < best.CostRise)
            {
                TryDropoff(ref best, job, schedule, carrying, pickupBefore, dropoffBefore: position);
            }
        }
    }

    /// <summary>Works out the dropoff's term of the bound at each position from a first one on.</summary>
    private void FillDropoffBounds(Job job, Schedule schedule, int firstPosition, double riseToBeat)
    {
        var departures = schedule.Departures;
        if (departures.Length > dropoffBounds.Length)
        {
            dropoffBounds = new double[2 * departures.Length];
            minDropoffBoundFrom = new double[2 * departures.Length];
        }

        var minBound = double.PositiveInfinity;
        for (var position = departures.Length - 1; position >= firstPosition; position--)
        {
            // The job's delay up to this position is a first bound. It is tightened only if the position could still win.
            var bound = job.Weight * (departures[position].Seconds - job.EarliestSeconds);
            if (bound < riseToBeat)
            {
                var toDropoff = legs[departures[position].Place, job.Dropoff];
                var seconds = schedule.SecondsFor(toDropoff) + job.UnloadSeconds;
                var viaDropoff = BoundDetour(schedule, position, job.Dropoff, seconds, toDropoff.DriveSeconds);
                bound += (job.Weight * seconds) + viaDropoff.Price;
            }

            minBound = double.MinNative(minBound, bound);
            dropoffBounds[position] = bound;
            minDropoffBoundFrom[position] = minBound;
        }
    }

    /// <summary>Bounds what it costs to leave a schedule at a position, go to a place, and return to the next visit.</summary>
    /// <param name="secondsThere">The time from leaving the schedule until the robot is done at the place.</param>
    /// <param name="driveSecondsThere">The driving on the way there, at a speed factor of 1.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private DetourBound BoundDetour(Schedule schedule, int position, int place, double secondsThere, float driveSecondsThere)
    {
        // At the schedule's end there is no visit to return to, and no leg is replaced.
        var onward = default(Leg);
        var replaced = default(Leg);
        if (position < schedule.VisitCount)
        {
            onward = legs.FromSameOrigin(place, schedule.Departures[position + 1].Place);
            replaced = schedule.LegsTo[position];
        }

        var addedSeconds = secondsThere + schedule.SecondsFor(onward) - schedule.SecondsFor(replaced);
        if (addedSeconds == double.PositiveInfinity)
        {
            return new DetourBound(Price: double.PositiveInfinity, DelaySeconds: 0);
        }

        var delaySeconds = schedule.PassesOnDelays ? addedSeconds : 0;
        var addedDriveSeconds = schedule.AtOwnSpeed(driveSecondsThere + onward.DriveSeconds - replaced.DriveSeconds);
        var price = (objective.DrivingPrice * addedDriveSeconds) + (delaySeconds * schedule.DropoffWeightFrom[position]);
        return new DetourBound(price, delaySeconds);
    }

    /// <summary>Lower bounds on what a detour does to the rest of a schedule.</summary>
    /// <param name="Price">The price of the added driving, and of the delay to the later dropoffs.</param>
    /// <param name="DelaySeconds">How much later each of the later visits is made.</param>
    private readonly record struct DetourBound(double Price, double DelaySeconds);
}
