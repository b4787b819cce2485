using System.Runtime.CompilerServices;
using Dispatch.Planning.Routing;

namespace Dispatch.Planning.Search;

/// <summary>Finds a job's cheapest placement, replaying a schedule only where a bound says that it could win.</summary>
/// <remarks>
/// The bound counts delay and driving and leaves out risk, which a detour hardly ever lowers. It is a sum of one term for the
/// pickup's position and one for the dropoff's, so a schedule takes time in proportion to its length, not to its square.
/// </remarks>
internal sealed class Inserter(LegTable legs, Objective objective)
{
    private double[] dropoffBounds = new double[64];
    private double[] leastDropoffBoundFrom = new double[64];

    public Placement Cheapest(Job job, ReadOnlySpan<Schedule> schedules, double below = double.PositiveInfinity, Schedule? except = null)
    {
        var (best, trip) = (Placement.Nowhere with { Rise = below }, legs[job.Pickup, job.Dropoff]);
        foreach (var schedule in schedules)
        {
            if (schedule == except)
            {
                continue;
            }

            if (job.OnBoard && schedule.Robot == job.Owner)
            {
                return CheapestOnBoard(job, schedule);
            }

            if (!job.OnBoard && schedule.MayFetch(job))
            {
                Improve(ref best, job, trip, schedule);
            }
        }

        return best;
    }

    private static Placement CheapestOnBoard(Job job, Schedule schedule)
    {
        var best = Placement.Nowhere;
        for (var index = 0; index <= schedule.Count; index++)
        {
            Try(ref best, job, schedule, schedule.Departures[index], index, index);
        }

        return best;
    }

    private static void Try(ref Placement best, Job job, Schedule schedule, in Departure carrying, int pickupBefore, int dropoffBefore)
    {
        var rise = schedule.RiseAfter(schedule.Make(carrying, new Visit(job, IsPickup: false)), dropoffBefore, best.Rise);
        if (rise < best.Rise)
        {
            best = new Placement(schedule, pickupBefore, dropoffBefore, rise);
        }
    }

    private void Improve(ref Placement best, Job job, Leg trip, Schedule schedule)
    {
        var departures = schedule.Departures;
        var tripSeconds = job.LoadSeconds + Seconds(schedule, trip) + job.UnloadSeconds;
        var dropoffsBounded = false;
        for (var index = 0; index < departures.Length; index++)
        {
            ref readonly var before = ref departures[index];
            var there = legs[before.Place, job.Pickup];
            var toPickup = Seconds(schedule, there);
            var soonest = before.Seconds + toPickup + tripSeconds;
            var delay = job.Weight * (soonest - job.EarliestSeconds);
            if (delay >= best.Rise)
            {
                // Each later position delivers it later still.
                return;
            }

            var fetching = Detour(schedule, index, job.Pickup, toPickup + job.LoadSeconds, there.DriveSeconds);
            if (delay + fetching.Price >= best.Rise || before.Load + job.Load > schedule.Capacity)
            {
                continue;
            }

            var ownPrice = objective.Price(job, soonest, before.WaitSeconds + there.WaitSeconds + trip.WaitSeconds);
            if (ownPrice
                + Detour(schedule, index, job.Dropoff, toPickup + tripSeconds, there.DriveSeconds + trip.DriveSeconds).Price < best.Rise)
            {
                Try(ref best, job, schedule, schedule.Make(before, new Visit(job, IsPickup: true), there), index, index);
            }

            if (index < schedule.Count && ownPrice + fetching.Price < best.Rise)
            {
                if (!dropoffsBounded)
                {
                    BoundDropoffs(job, schedule, index + 1, best.Rise);
                    dropoffsBounded = true;
                }

                var pickupBound = fetching.Price + (job.Weight * fetching.ShiftSeconds);
                if (pickupBound + leastDropoffBoundFrom[index + 1] < best.Rise)
                {
                    TryLaterDropoffs(ref best, job, schedule, index, pickupBound, ownPrice);
                }
            }
        }
    }

    private void TryLaterDropoffs(ref Placement best, Job job, Schedule schedule, int pickupBefore, double pickupBound, double ownPrice)
    {
        var carrying = schedule.Make(schedule.Departures[pickupBefore], new Visit(job, IsPickup: true));
        for (var index = pickupBefore + 1; index <= schedule.Count && pickupBound + leastDropoffBoundFrom[index] < best.Rise; index++)
        {
            carrying = schedule.Make(carrying, schedule.Visits[index - 1]);
            if (carrying.Cost - schedule.Departures[index].Cost + ownPrice >= best.Rise)
            {
                return;
            }

            if (pickupBound + dropoffBounds[index] < best.Rise)
            {
                Try(ref best, job, schedule, carrying, pickupBefore, index);
            }
        }
    }

    private void BoundDropoffs(Job job, Schedule schedule, int first, double toBeat)
    {
        var departures = schedule.Departures;
        if (departures.Length > dropoffBounds.Length)
        {
            (dropoffBounds, leastDropoffBoundFrom) = (new double[2 * departures.Length], new double[2 * departures.Length]);
        }

        var least = double.PositiveInfinity;
        for (var index = departures.Length - 1; index >= first; index--)
        {
            var bound = job.Weight * (departures[index].Seconds - job.EarliestSeconds);
            if (bound < toBeat)
            {
                var there = legs[departures[index].Place, job.Dropoff];
                var seconds = Seconds(schedule, there) + job.UnloadSeconds;
                bound += (job.Weight * seconds) + Detour(schedule, index, job.Dropoff, seconds, there.DriveSeconds).Price;
            }

            (dropoffBounds[index], leastDropoffBoundFrom[index]) = (bound, least = double.MinNative(least, bound));
        }
    }

    /// <summary>Bounds on going by way of a place before a visit, given the time and the driving that it takes to get done there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Price, double ShiftSeconds) Detour(Schedule schedule, int index, int place, double seconds, float drive)
    {
        var (onward, replaced) = index == schedule.Count
            ? default
            : (legs.Onward(place, schedule.Departures[index + 1].Place), schedule.LegsTo[index]);
        var shift = seconds + Seconds(schedule, onward) - Seconds(schedule, replaced);
        if (shift == double.PositiveInfinity)
        {
            return (shift, 0);
        }

        shift = schedule.IsRigid ? shift : 0;
        var driving = schedule.DriveSeconds(new Leg(drive + onward.DriveSeconds - replaced.DriveSeconds, 0));
        return ((objective.DrivingPrice * driving) + (shift * schedule.WeightsFrom[index]), shift);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Seconds(Schedule schedule, Leg leg) => schedule.DriveSeconds(leg) + leg.WaitSeconds;
}
