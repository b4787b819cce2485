using System.Collections.Concurrent;

namespace Dispatch.Service.Telemetry;

/// <summary>Keeps a fault that repeats from flooding the log: each kind of it is due once in a period.</summary>
/// <typeparam name="TKind">Must have few values, since each is remembered.</typeparam>
internal sealed class LogThrottle<TKind>(TimeSpan period, TimeProvider clock)
    where TKind : notnull
{
    private readonly ConcurrentDictionary<TKind, long> loggedAt = [];

    /// <summary>True if the caller is to log now, which starts a new period.</summary>
    public bool TryBeginPeriod(TKind kind)
    {
        var now = clock.GetTimestamp();
        if (!loggedAt.TryGetValue(kind, out var last))
        {
            return loggedAt.TryAdd(kind, now);
        }

        return clock.GetElapsedTime(last, now) >= period && loggedAt.TryUpdate(kind, now, last);
    }
}
