namespace Dispatch.Service.Webhooks;

/// <summary>Spaces the events that follow a receiver's overload, so that the backlog does not come all at once.</summary>
internal sealed class Throttle(TimeProvider clock)
{
    private static readonly TimeSpan FirstGap = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan MinGap = TimeSpan.FromMilliseconds(50);

    private TimeSpan gap;

    public void SlowDown() => gap = FirstGap;

    /// <summary>Each gap is half as long as the last, until there is none.</summary>
    public async Task WaitBeforeNextEventAsync(CancellationToken cancellation)
    {
        if (gap >= MinGap)
        {
            await Task.Delay(gap, clock, cancellation);
            gap /= 2;
        }
    }
}
