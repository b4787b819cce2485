using Dispatch.Planning.Routing;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Search;

/// <summary>
/// A task in the form that the adaptive policy's search works on. Its times count from now, and its pickup and dropoff are places: the
/// numbers that the round's <see cref="LegTable"/> of travel times gives to nodes.
/// </summary>
/// <remarks>What the search's inner loops read of the task is copied here, so that they follow one reference and not two.</remarks>
internal sealed class Job(Delivery delivery, LegTable legs, double nowSeconds)
{
    public const int NoRobot = -1;

    public Delivery Delivery { get; } = delivery;

    public int Pickup { get; } = legs.PlaceOf(delivery.Pickup);

    public int Dropoff { get; } = legs.PlaceOf(delivery.Dropoff);

    public int Load { get; } = delivery.Load;

    public double ReadySeconds { get; } = delivery.ReadySeconds - nowSeconds;

    public double EarliestSeconds { get; } = delivery.EarliestSeconds - nowSeconds;

    public double DeadlineSeconds { get; } = delivery.DeadlineSeconds - nowSeconds;

    public double LoadSeconds { get; } = delivery.LoadSeconds;

    public double UnloadSeconds { get; } = delivery.UnloadSeconds;

    /// <summary>The flag that the job's priority sets in a schedule that picks it up.</summary>
    public Fetched FetchedFlag { get; } = delivery.Priority == Priority.Routine ? Fetched.RoutineTasks : Fetched.Nothing;

    /// <summary>The job's position among the round's jobs.</summary>
    public int Index { get; init; }

    /// <summary>What the job's cost is multiplied by: 1 for a routine task, and more for higher priorities.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>The robot that had the job when the round began.</summary>
    public int Owner { get; init; } = NoRobot;

    /// <summary>A job that is on board has no pickup, and cannot leave its owner.</summary>
    public bool IsOnBoard { get; init; }

    /// <summary>The share of a robot's capacity that may be in use once the job is on board. A wait on board lowers it.</summary>
    public double MaxFill { get; init; } = 1;

    public bool WaitsForAZone { get; init; }

    /// <summary>The shut zone that is to blame if the job fits in no schedule, if any.</summary>
    public int? CutOffZone { get; init; }

    /// <summary>For each robot, whether it is barred from fetching the job. Null if no robot is.</summary>
    public bool[]? BarredRobots { get; init; }

    /// <summary>The trip from the dropoff to the nearest charger. It is of no length if no robot has a battery.</summary>
    public Leg LegToCharger { get; init; }
}
