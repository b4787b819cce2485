namespace Dispatch.Planning.Routing;

/// <summary>
/// The time of a trip between two nodes: the driving, which is certain, and the mean wait at blocked zones, which is not.
/// </summary>
internal readonly record struct Leg(float DriveSeconds, float WaitSeconds)
{
    public static Leg Impassable => new(float.PositiveInfinity, WaitSeconds: 0);

    public float Seconds => DriveSeconds + WaitSeconds;
}
