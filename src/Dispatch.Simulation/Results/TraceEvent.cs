namespace Dispatch.Simulation;

/// <summary>Something that a robot did in a simulated run.</summary>
/// <param name="Event"><c>move</c>, <c>pickup</c>, <c>dropoff</c>, <c>charge</c>, <c>unplug</c> or <c>flat</c>.</param>
public readonly record struct TraceEvent(double Seconds, string Robot, string Event, string? Edge = null, string? Task = null)
{
    /// <summary>The charger's node, for <c>charge</c> and <c>unplug</c>.</summary>
    public string? Node { get; init; }

    /// <summary>Null if the robot has no battery.</summary>
    public double? BatteryPercent { get; init; }
}
