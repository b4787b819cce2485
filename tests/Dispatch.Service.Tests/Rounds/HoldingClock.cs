namespace Dispatch.Service.Tests.Rounds;

/// <summary>A test's clock that holds the planner up, at the moment when it starts the timer of its budget.</summary>
internal sealed class HoldingClock(TimeProvider clock) : TimeProvider, IDisposable
{
    private readonly TaskCompletionSource released = new();
    private volatile string threadToHold;
    private int heldCount;

    /// <summary>How many threads have been held so far.</summary>
    public int HeldCount => Volatile.Read(ref heldCount);

    public override long TimestampFrequency => clock.TimestampFrequency;

    public void HoldPlans() => threadToHold = "Planning";

    public void HoldSearches() => threadToHold = "Searching";

    /// <summary>Those that are held already stay so.</summary>
    public void HoldNoMore() => threadToHold = null;

    public override DateTimeOffset GetUtcNow() => clock.GetUtcNow();

    public override long GetTimestamp() => clock.GetTimestamp();

    public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
    {
        if (threadToHold is { } name && Thread.CurrentThread.Name == name)
        {
            Interlocked.Increment(ref heldCount);
            released.Task.Wait();
        }

        return clock.CreateTimer(callback, state, dueTime, period);
    }

    public void Release() => released.TrySetResult();

    public void Dispose() => Release();
}
