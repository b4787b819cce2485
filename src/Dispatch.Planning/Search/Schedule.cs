using System.Runtime.CompilerServices;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Routing;

namespace Dispatch.Planning.Search;

/// <summary>
/// What one robot is to do, while the adaptive policy's search works on it: its visits in order, and their cost. A visit is the pickup or
/// the dropoff of a job, which is a task.
/// </summary>
/// <remarks>
/// A <see cref="Departure"/> holds the running totals of time, load and cost as the robot leaves a visit. One is kept for each visit, so
/// that a change is priced only from where it begins. A change that is impossible costs infinity.
/// </remarks>
/// <param name="robot">The robot's index in the snapshot.</param>
/// <param name="budget">What the robot's battery allows it. Null if it reports no battery.</param>
internal sealed class Schedule(
    int robot, Departure start, int capacity, double speedFactor, LegTable legs, Objective objective, BatteryBudget? budget = null)
{
    private readonly double alwaysAffordableSeconds = budget?.AlwaysAffordableSeconds ?? double.PositiveInfinity;
    private readonly double secondsPerDriveSecond = 1 / speedFactor;
    private Visit[] visits = [];
    private Leg[] legsTo = [];
    private Departure[] departures = [start];
    private double[] dropoffWeightFrom = [0];

    public int Robot => robot;

    public int VisitCount { get; private set; }

    public int JobCount { get; private set; }

    /// <summary>What each pickup costs on top, so that a robot that has done more than others gets less.</summary>
    public double PickupPrice { get; init; }

    public int MaxJobs { get; set; } = int.MaxValue;

    /// <summary>Whether a delay reaches every later visit in full. It does unless the robot may wait for a load to be ready.</summary>
    public bool PassesOnDelays { get; private set; } = true;

    public ReadOnlySpan<Visit> Visits => visits.AsSpan(0, VisitCount);

    /// <summary>The leg that leads to each visit: its driving time, and its expected wait at zones.</summary>
    public ReadOnlySpan<Leg> LegsTo => legsTo.AsSpan(0, VisitCount);

    /// <summary>The start, and then the departure from each visit. So the departure from visit i is at i + 1.</summary>
    public ReadOnlySpan<Departure> Departures => departures.AsSpan(0, VisitCount + 1);

    /// <summary>
    /// For each visit, the summed weight of the dropoffs from there on. That is what a second's delay at the visit costs.
    /// </summary>
    public ReadOnlySpan<double> DropoffWeightFrom => dropoffWeightFrom.AsSpan(0, VisitCount + 1);

    public double Cost => departures[VisitCount].Cost;

    public bool IsFeasible => !double.IsInfinity(Cost);

    public bool IsIdle => VisitCount == 0;

    /// <summary>How long this robot takes for driving that is timed at a speed factor of 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double AtOwnSpeed(float driveSeconds) => driveSeconds * secondsPerDriveSecond;

    /// <summary>How long this robot takes for a leg, waits included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SecondsFor(Leg leg) => AtOwnSpeed(leg.DriveSeconds) + leg.WaitSeconds;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayFetch(Job job)
    {
        var hasRoom = JobCount < MaxJobs && HasRoomFor(job, loadOnBoard: 0);
        var isBarred = job.BarredRobots is not null && job.BarredRobots[robot];
        if (!hasRoom || isBarred)
        {
            return false;
        }

        return job.Owner == robot || budget is null || budget.AcceptsNew(job.Delivery);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasRoomFor(Job job, long loadOnBoard) => loadOnBoard + job.Load <= job.MaxFill * capacity;

    public int IndexOfFirstVisit(Job job)
    {
        var index = 0;
        while (Visits[index].Job != job)
        {
            index++;
        }

        return index;
    }

    /// <summary>The departure from a visit that follows another departure. The visit need not be in the schedule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Departure After(in Departure before, Visit visit) => After(before, visit, legs[before.Place, visit.Place]);

    /// <summary>The departure from a visit that is reached by a given leg.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Departure After(in Departure before, Visit visit, Leg leg)
    {
        var job = visit.Job;
        var driveSeconds = AtOwnSpeed(leg.DriveSeconds);
        var arrivalSeconds = before.Seconds + driveSeconds + leg.WaitSeconds;
        var waitSeconds = before.WaitSeconds + leg.WaitSeconds;
        var isOverloaded = visit.IsPickup && !HasRoomFor(job, before.Load);
        if (isOverloaded || arrivalSeconds == double.PositiveInfinity)
        {
            return before with { Cost = double.PositiveInfinity };
        }

        var cost = before.Cost + (objective.DrivingPrice * driveSeconds);
        var drivenSeconds = before.DrivenSeconds + (float)driveSeconds;
        if (!visit.IsPickup)
        {
            var deliveredSeconds = arrivalSeconds + job.UnloadSeconds;
            cost += PriceOfDelivering(job, deliveredSeconds, drivenSeconds, waitSeconds, before.Fetched);
            return new Departure(job.Dropoff, before.Load - job.Load, deliveredSeconds, waitSeconds, cost, drivenSeconds, before.Fetched);
        }

        // The rest is for a pickup.
        cost += PickupPrice;

        // Taking a job from the robot that had it before the round has a price, which keeps plans steady.
        if (job.Owner != robot && job.Owner != Job.NoRobot)
        {
            cost += objective.SwitchPrice * job.Weight;
        }

        // Time spent waiting for the load to be ready absorbs waits on the way there.
        var earlySeconds = double.MaxNative(0, job.ReadySeconds - arrivalSeconds);
        var loadedSeconds = arrivalSeconds + earlySeconds + job.LoadSeconds;
        waitSeconds = double.MaxNative(0, waitSeconds - earlySeconds);
        var ownOrNew = job.Owner == robot ? Fetched.OwnTasks : Fetched.NewTasks;
        var fetched = before.Fetched | ownOrNew | job.FetchedFlag;
        return new Departure(job.Pickup, before.Load + job.Load, loadedSeconds, waitSeconds, cost, drivenSeconds, fetched);
    }

    /// <summary>The departure after the schedule's visits from one index up to, but not including, another.</summary>
    public Departure AfterVisits(Departure before, int first, int end)
    {
        for (var index = first; index < end; index++)
        {
            before = After(before, visits[index]);
        }

        return before;
    }

    /// <summary>The rise in cost if a detour ends in the given departure, and the visits from an index on follow it.</summary>
    /// <remarks>The rise only grows from visit to visit, so once it reaches the bound this gives up and returns infinity.</remarks>
    public double CostRiseAfter(Departure departure, int first, double bound)
    {
        for (var index = first; index < VisitCount; index++)
        {
            // Only the first leg starts somewhere new.
            var leg = index == first ? legs[departure.Place, visits[index].Place] : legsTo[index];
            departure = After(departure, visits[index], leg);
            if (departure.Cost - departures[index + 1].Cost >= bound)
            {
                return double.PositiveInfinity;
            }
        }

        return departure.Cost - Cost;
    }

    /// <summary>Adds a visit. Call <see cref="Recompute"/> after a series of edits.</summary>
    public void Insert(int index, Visit visit)
    {
        EnsureCapacity(VisitCount + 1);
        Array.Copy(visits, index, visits, index + 1, VisitCount - index);
        visits[index] = visit;
        VisitCount++;
    }

    /// <summary>Removes a job's visits. Call <see cref="Recompute"/> after a series of edits.</summary>
    public void Remove(Job job)
    {
        var keptCount = 0;
        foreach (var visit in Visits)
        {
            if (visit.Job != job)
            {
                visits[keptCount] = visit;
                keptCount++;
            }
        }

        VisitCount = keptCount;
    }

    /// <summary>Replaces all the visits, and recomputes.</summary>
    public void SetVisits(ReadOnlySpan<Visit> newVisits)
    {
        EnsureCapacity(newVisits.Length);
        newVisits.CopyTo(visits);
        VisitCount = newVisits.Length;
        Recompute();
    }

    /// <summary>Brings the departures, and all else that follows from the visits, up to date.</summary>
    public void Recompute()
    {
        PassesOnDelays = true;
        for (var index = 0; index < VisitCount; index++)
        {
            var visit = visits[index];
            legsTo[index] = legs[departures[index].Place, visit.Place];
            departures[index + 1] = After(departures[index], visit, legsTo[index]);
            if (visit.IsPickup && visit.Job.ReadySeconds > departures[index].Seconds)
            {
                PassesOnDelays = false;
            }
        }

        JobCount = 0;
        dropoffWeightFrom[VisitCount] = 0;
        for (var index = VisitCount - 1; index >= 0; index--)
        {
            dropoffWeightFrom[index] = dropoffWeightFrom[index + 1];
            if (!visits[index].IsPickup)
            {
                dropoffWeightFrom[index] += visits[index].Job.Weight;
                JobCount++;
            }
        }
    }

    /// <summary>The objective's price for a dropoff, or infinity if the battery does not allow it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double PriceOfDelivering(Job job, double seconds, double drivenSeconds, double waitSeconds, Fetched fetched)
    {
        var atChargerSeconds = seconds + AtOwnSpeed(job.LegToCharger.DriveSeconds) + job.LegToCharger.WaitSeconds;
        if (atChargerSeconds > alwaysAffordableSeconds && ExceedsBudget(job, seconds, drivenSeconds, waitSeconds, fetched))
        {
            return double.PositiveInfinity;
        }

        return objective.Price(job, seconds, waitSeconds);
    }

    /// <summary>Whether the battery falls short of the visits up to a job's dropoff, and of the trip from there to a charger.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool ExceedsBudget(Job job, double seconds, double drivenSeconds, double waitSeconds, Fetched fetched)
    {
        // Loads that were on board already are delivered whatever the battery's reserve.
        if (fetched == Fetched.Nothing)
        {
            return false;
        }

        var usedPercent = budget!.PercentUsed(seconds, drivenSeconds, waitSeconds) + budget.PercentUsedToCharger(job.LegToCharger);
        var allowedPercent = fetched.HasFlag(Fetched.NewTasks) ? budget.AllowanceForNewTasks : budget.AllowanceForOwnTasks;
        if (!fetched.HasFlag(Fetched.RoutineTasks))
        {
            allowedPercent += budget.ExtraForPressingTasksPercent;
        }

        return usedPercent > allowedPercent;
    }

    private void EnsureCapacity(int visitCount)
    {
        if (visitCount > visits.Length)
        {
            var length = 2 * visitCount;
            Array.Resize(ref visits, length);
            Array.Resize(ref legsTo, length);
            Array.Resize(ref departures, length + 1);
            Array.Resize(ref dropoffWeightFrom, length + 1);
        }
    }
}
