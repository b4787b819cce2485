using System.Runtime.CompilerServices;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Routing;

namespace Dispatch.Planning.Search;

/// <summary>A robot as it leaves a place on its schedule.</summary>
/// <param name="WaitSeconds">The part of <paramref name="Seconds"/> that is expected waits.</param>
/// <param name="Cost">Of the visits so far; infinite once one was out of reach, or beyond capacity or battery.</param>
/// <param name="DrivenSeconds">The part of <paramref name="Seconds"/> that is driving.</param>
internal readonly record struct Departure(
    int Place, long Load, double Seconds, double WaitSeconds, double Cost, float DrivenSeconds = 0, Fetches Fetches = Fetches.Nothing);

/// <summary>What a schedule has picked up so far, which decides how much of the battery it may use.</summary>
[Flags]
internal enum Fetches
{
    /// <summary>Loads on board are delivered whatever the reserve.</summary>
    Nothing = 0,
    OwnTasks = 1,
    NewTasks = 2,
}

/// <summary>One robot's visits, with the state after each kept, so that a change is priced from where it begins.</summary>
internal sealed class Schedule(
    int robot, Departure start, int capacity, double speedFactor, LegTable legs, Objective objective, BatteryBudget? endurance = null)
{
    private readonly double safeSeconds = endurance?.SafeSeconds ?? double.PositiveInfinity;
    private readonly double secondsPerDriveSecond = 1 / speedFactor;
    private Visit[] visits = new Visit[8];
    private Departure[] departures = [start, .. new Departure[8]];
    private double[] weightsFrom = new double[9];
    private Leg[] legsTo = new Leg[8];

    public int Robot => robot;

    public int Capacity => capacity;

    public int Count { get; private set; }

    public int JobCount { get; private set; }

    /// <summary>The most jobs that it may hold.</summary>
    public int Room { get; set; } = int.MaxValue;

    /// <summary>
    /// Whether a delay reaches every later visit in full, as it does unless the robot stands waiting for a load to be ready.
    /// </summary>
    public bool IsRigid { get; private set; } = true;

    public ReadOnlySpan<Visit> Visits => visits.AsSpan(0, Count);

    /// <summary>The start, then one for each visit.</summary>
    public ReadOnlySpan<Departure> Departures => departures.AsSpan(0, Count + 1);

    /// <summary>The leg that leads to each visit.</summary>
    public ReadOnlySpan<Leg> LegsTo => legsTo.AsSpan(0, Count);

    /// <summary>The summed weight of the dropoffs from each visit on.</summary>
    public ReadOnlySpan<double> WeightsFrom => weightsFrom.AsSpan(0, Count + 1);

    public double Cost => departures[Count].Cost;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DriveSeconds(Leg leg) => leg.DriveSeconds * secondsPerDriveSecond;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Departure Make(in Departure before, Visit visit) => Make(before, visit, legs[before.Place, visit.Place]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Departure Make(in Departure before, Visit visit, Leg leg)
    {
        var (job, drive) = (visit.Job, DriveSeconds(leg));
        var (arrival, wait) = (before.Seconds + drive + leg.WaitSeconds, before.WaitSeconds + leg.WaitSeconds);
        if (arrival == double.PositiveInfinity || (visit.IsPickup && before.Load + job.Load > capacity))
        {
            return before with { Cost = double.PositiveInfinity };
        }

        var (cost, driven) = (before.Cost + (objective.DrivingPrice * drive), before.DrivenSeconds + (float)drive);
        if (!visit.IsPickup)
        {
            var done = arrival + job.UnloadSeconds;
            cost += done + DriveSeconds(job.Home) + job.Home.WaitSeconds > safeSeconds && IsTooFar(done, driven, wait, job, before.Fetches)
                ? double.PositiveInfinity
                : objective.Price(job, done, wait);
            return new(job.Dropoff, before.Load - job.Load, done, wait, cost, driven, before.Fetches);
        }

        // Time spent waiting for the load absorbs waits on the way there.
        var early = double.MaxNative(0, job.ReadySeconds - arrival);
        cost += job.Owner == robot || job.Owner == Job.NoRobot ? 0 : objective.SwitchPrice * job.Weight;
        return new(job.Pickup, before.Load + job.Load, arrival + early + job.LoadSeconds, double.MaxNative(0, wait - early), cost, driven,
            before.Fetches | (job.Owner == robot ? Fetches.OwnTasks : Fetches.NewTasks));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayFetch(Job job) => JobCount < Room && job.Load <= capacity && job.Barred?[robot] != true
        && (job.Owner == robot || endurance is null || endurance.TakesOn(job.Delivery));

    /// <summary>Makes the visits from one index up to another.</summary>
    public Departure Continue(Departure before, int first, int end)
    {
        for (var index = first; index < end; index++)
        {
            before = Make(before, visits[index]);
        }

        return before;
    }

    /// <summary>The rise in cost if a detour ends in this departure and the visits from an index on follow it.</summary>
    /// <remarks>The rise only grows from visit to visit, so this gives up, with infinity, once it reaches the bound.</remarks>
    public double RiseAfter(Departure detour, int first, double bound)
    {
        for (var index = first; index < Count; index++)
        {
            detour = Make(detour, visits[index], index == first ? legs[detour.Place, visits[index].Place] : legsTo[index]);
            if (detour.Cost - departures[index + 1].Cost >= bound)
            {
                return double.PositiveInfinity;
            }
        }

        return detour.Cost - Cost;
    }

    /// <summary>Call <see cref="Refresh"/> after a series of edits.</summary>
    public void Insert(int index, Visit visit)
    {
        Reserve(Count + 1);
        Array.Copy(visits, index, visits, index + 1, Count++ - index);
        visits[index] = visit;
    }

    public void Remove(Job job)
    {
        var kept = 0;
        foreach (var visit in Visits)
        {
            if (visit.Job != job)
            {
                visits[kept++] = visit;
            }
        }

        Count = kept;
    }

    public void Set(ReadOnlySpan<Visit> all)
    {
        Reserve(all.Length);
        all.CopyTo(visits);
        Count = all.Length;
        Refresh();
    }

    public void Refresh()
    {
        (IsRigid, JobCount, weightsFrom[Count]) = (true, 0, 0);
        for (var index = 0; index < Count; index++)
        {
            var visit = visits[index];
            legsTo[index] = legs[departures[index].Place, visit.Place];
            departures[index + 1] = Make(departures[index], visit, legsTo[index]);
            IsRigid &= !visit.IsPickup || visit.Job.ReadySeconds <= departures[index].Seconds;
            JobCount += visit.IsPickup ? 0 : 1;
        }

        for (var index = Count - 1; index >= 0; index--)
        {
            weightsFrom[index] = weightsFrom[index + 1] + (visits[index].IsPickup ? 0 : visits[index].Job.Weight);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool IsTooFar(double seconds, double drivenSeconds, double waitSeconds, Job last, Fetches fetches) => fetches != Fetches.Nothing
        && endurance!.Use(seconds, drivenSeconds, waitSeconds) + endurance.UseHome(last.Home)
            > endurance.Allowance(isOwn: fetches == Fetches.OwnTasks);

    private void Reserve(int count)
    {
        if (count > visits.Length)
        {
            Array.Resize(ref visits, 2 * count);
            Array.Resize(ref legsTo, 2 * count);
            Array.Resize(ref departures, (2 * count) + 1);
            Array.Resize(ref weightsFrom, (2 * count) + 1);
        }
    }
}
