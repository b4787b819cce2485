namespace Dispatch.Planning.Search;

/// <summary>
/// The running totals of a robot's schedule at the moment when it leaves its start, or leaves a visit (a pickup or a dropoff).
/// </summary>
/// <param name="Place">The node that it leaves, by its number in the round's <see cref="LegTable"/>.</param>
/// <param name="Load">The size of all that is on board.</param>
/// <param name="Seconds">The expected time of leaving, counted from now.</param>
/// <param name="WaitSeconds">The part of <paramref name="Seconds"/> that is expected waits.</param>
/// <param name="Cost">The cost of the visits so far. It is infinite once a visit was beyond reach, capacity or battery.</param>
/// <param name="DrivenSeconds">The part of <paramref name="Seconds"/> that is driving.</param>
internal readonly record struct Departure(
    int Place,
    long Load,
    double Seconds,
    double WaitSeconds,
    double Cost,
    float DrivenSeconds = 0,
    Fetched Fetched = Fetched.Nothing);

/// <summary>What a schedule has picked up so far, which decides how much of the battery it may use.</summary>
[Flags]
internal enum Fetched
{
    /// <summary>The schedule only delivers loads on board, which it does whatever the reserve.</summary>
    Nothing = 0,

    /// <summary>Tasks that the robot had when the round began.</summary>
    OwnTasks = 1,

    /// <summary>Tasks that are new to the robot, for which it must have a little more charge to spare.</summary>
    NewTasks = 2,

    /// <summary>Routine tasks, which may not use what the robot has set aside to wait for its charger.</summary>
    RoutineTasks = 4,
}
