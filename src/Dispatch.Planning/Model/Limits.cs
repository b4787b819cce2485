namespace Dispatch.Planning.Tours;

/// <summary>What a robot or a task may state, in a scenario and in the service alike.</summary>
public static class Limits
{
    public const double LeastSpeedFactor = 0.05;

    public const double MostSpeedFactor = 20;

    /// <summary>The limit for loading, and also for unloading.</summary>
    public const double MostHandlingSeconds = 3600;
}
