using Dispatch.Service.Telemetry;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Rounds;

/// <summary>
/// Warns of rounds in which the policy could not make its plan, so that tasks were assigned greedily. It warns of the first at once, and
/// then seldom, with a count.
/// </summary>
internal sealed partial class FallbackLog(TimeProvider clock, ILogger<FallbackLog> logger)
{
    private static readonly TimeSpan MinTimeBetweenWarnings = TimeSpan.FromMinutes(10);

    private readonly LogThrottle<string> throttle = new(MinTimeBetweenWarnings, clock);
    private int roundsSinceWarning;

    /// <param name="reason">Why the round fell back; null if it did not.</param>
    public void Report(string? reason)
    {
        if (reason is null)
        {
            return;
        }

        roundsSinceWarning++;

        // All reasons count as one kind of fault.
        if (throttle.TryBeginPeriod(nameof(FallbackLog)))
        {
            LogFellBack(reason, roundsSinceWarning);
            roundsSinceWarning = 0;
        }
    }

    [LoggerMessage(
        LogLevel.Warning,
        "Tasks were assigned greedily because {Reason:l} (rounds since the last warning: {Rounds})",
        EventName = "FellBack")]
    private partial void LogFellBack(string reason, int rounds);
}
