using Dispatch.Planning.Tours;

namespace Dispatch.Planning;

/// <summary>A task that a plan leaves for a later round, and why.</summary>
public readonly record struct HeldTask(Delivery Delivery, HoldReason Reason)
{
    /// <summary>For <see cref="HoldReason.CutOff"/>, the zone that the task waits for.</summary>
    internal int? Zone { get; init; }
}

/// <summary>Why no robot is to do a task for now.</summary>
public enum HoldReason
{
    /// <summary>The load will not be ready for so long that no robot need set out yet.</summary>
    NotReady,

    /// <summary>There is no robot that may fetch the task.</summary>
    NoRobot,

    /// <summary>The load is beyond the capacity of every robot that may fetch it.</summary>
    TooHeavy,

    /// <summary>No path leads from the pickup to the dropoff, or from a suitable robot to the pickup.</summary>
    Unreachable,

    /// <summary>The robots that could do the task have no room for more work.</summary>
    SchedulesFull,

    /// <summary>The load is on board a robot that has no path to its dropoff.</summary>
    Stranded,

    /// <summary>The robots that have room for the task have to charge first.</summary>
    LowBattery,

    /// <summary>Not even a full battery would do, at the waits now expected.</summary>
    BeyondRange,

    /// <summary>A zone that is closed or blocked keeps robots from doing the task, or from getting back afterwards.</summary>
    CutOff,
}
