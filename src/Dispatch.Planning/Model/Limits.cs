namespace Dispatch.Planning.Tours;

/// <summary>The allowed ranges of a robot's speed and a task's handling times, in a scenario and in the service alike.</summary>
public static class Limits
{
    public const double LeastSpeedFactor = 0.05;

    public const double MostSpeedFactor = 20;

    /// <summary>The limit for loading, and also for unloading.</summary>
    public const double MostHandlingSeconds = 3600;

    /// <summary>From this length on, a wait or a blockage is long: other work goes first, and staff are told.</summary>
    internal const double LongWaitSeconds = 600;
}
