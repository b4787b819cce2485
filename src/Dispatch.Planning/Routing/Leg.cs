namespace Dispatch.Planning.Routing;

/// <summary>A trip between two nodes: the driving, which is certain, and the expected value of the waits, which are not.</summary>
internal readonly record struct Leg(float DriveSeconds, float WaitSeconds)
{
    public static Leg Impassable => new(float.PositiveInfinity, WaitSeconds: 0);

    public float Seconds => DriveSeconds + WaitSeconds;
}
