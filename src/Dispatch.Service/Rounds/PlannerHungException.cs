namespace Dispatch.Service.Rounds;

/// <summary>A piece of planning took so long that it was given up on.</summary>
internal sealed class PlannerHungException(TimeSpan patience) : Exception(
    $"The planner gave no answer in {patience.TotalSeconds:F0} s, so a new one takes its place. "
    + "Check the machine's load, and restart the service if this goes on.");
