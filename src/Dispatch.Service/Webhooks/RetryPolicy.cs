using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Webhooks;

/// <summary>Counts the failed attempts to send one event, and decides how long to pause and when to give the event up.</summary>
internal sealed class RetryPolicy(EventRow row)
{
    public static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(5);

    private const int AttemptsBeforeGivingUp = 8;

    private static readonly TimeSpan MaxPause = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan MaxEventAge = TimeSpan.FromDays(1);

    private TimeSpan backOff = TimeSpan.Zero;
    private int refusals;

    /// <returns>The pause before the next attempt. It doubles each time, and is longer if the receiver has asked for that.</returns>
    public TimeSpan CountFailure(DeliveryFailure failure)
    {
        if (failure.Kind == FailureKind.Refused)
        {
            refusals++;
        }

        backOff = TimeSpan.FromTicks(Math.Clamp(2 * backOff.Ticks, FirstPause.Ticks, MaxPause.Ticks));
        return TimeSpan.FromTicks(Math.Max(backOff.Ticks, failure.RetryAfter.Ticks));
    }

    /// <summary>An event is given up if the receiver keeps refusing it, or if it has grown old while the receiver keeps failing.</summary>
    public bool ShouldGiveUp(int failuresInARow, DateTimeOffset now)
    {
        if (refusals == AttemptsBeforeGivingUp)
        {
            return true;
        }

        return failuresInARow >= AttemptsBeforeGivingUp && now - row.At > MaxEventAge;
    }
}
