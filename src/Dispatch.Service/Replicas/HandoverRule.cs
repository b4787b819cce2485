namespace Dispatch.Service.Replicas;

/// <summary>Decides whether a leader whose work is in trouble gives way to another replica.</summary>
/// <remarks>
/// The other may be just as slow, and then hands the lead back. So a replica that has given way puts up with slowness for a while, and for
/// twice as long each time. A hang always counts, since another replica can do no worse.
/// </remarks>
internal sealed class HandoverRule(TimeProvider clock)
{
    private static readonly TimeSpan MinTimeToCarryOn = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan MaxTimeToCarryOn = TimeSpan.FromDays(1);

    private long? gaveWayAt;
    private TimeSpan timeToCarryOn;

    public bool CallsForHandover(WorkCondition condition) => condition switch
    {
        WorkCondition.Hung => true,
        WorkCondition.Slow => !HasGivenWayWithin(timeToCarryOn),
        _ => false,
    };

    public void RecordHandover()
    {
        var doubled = 2 * timeToCarryOn;
        if (HasGivenWayWithin(doubled))
        {
            timeToCarryOn = doubled < MaxTimeToCarryOn ? doubled : MaxTimeToCarryOn;
        }
        else
        {
            timeToCarryOn = MinTimeToCarryOn;
        }

        gaveWayAt = clock.GetTimestamp();
    }

    private bool HasGivenWayWithin(TimeSpan time) => gaveWayAt is { } timestamp && clock.GetElapsedTime(timestamp) < time;
}
