using Dispatch.Planning.Routing;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Search;

/// <summary>A task as the search holds it: by places, with times counted from now.</summary>
internal sealed class Job
{
    public const int NoRobot = -1;

    public Job(Delivery delivery, LegTable legs, double now)
    {
        Delivery = delivery;
        (Pickup, Dropoff, Load) = (legs.PlaceOf(delivery.Pickup), legs.PlaceOf(delivery.Dropoff), delivery.Load);
        (ReadySeconds, EarliestSeconds, DeadlineSeconds) =
            (delivery.ReadySeconds - now, delivery.EarliestSeconds - now, delivery.DeadlineSeconds - now);
        (LoadSeconds, UnloadSeconds) = (delivery.LoadSeconds, delivery.UnloadSeconds);
    }

    public Delivery Delivery { get; }

    public int Pickup { get; }

    public int Dropoff { get; }

    public int Load { get; }

    public double ReadySeconds { get; }

    public double EarliestSeconds { get; }

    public double DeadlineSeconds { get; }

    public double LoadSeconds { get; }

    public double UnloadSeconds { get; }

    /// <summary>How much its price counts beside a routine task's.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>The robot that had it when the round began.</summary>
    public int Owner { get; init; } = NoRobot;

    public bool OnBoard { get; init; }

    /// <summary>For each robot, whether it may not fetch this job; null if all may.</summary>
    public bool[]? Barred { get; init; }

    /// <summary>The trip from its dropoff to the nearest charger, if any robot has a battery.</summary>
    public Leg Home { get; init; }

    /// <summary>Its position among the round's jobs.</summary>
    public int Index { get; init; }
}

/// <summary>A job's pickup or dropoff.</summary>
internal readonly record struct Visit(Job Job, bool IsPickup)
{
    public int Place => IsPickup ? Job.Pickup : Job.Dropoff;
}
