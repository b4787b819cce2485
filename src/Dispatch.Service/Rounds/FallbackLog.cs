using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Rounds;

/// <summary>Warns of rounds that fell back on greedy assignment: of the first at once, then seldom, with a count.</summary>
internal sealed partial class FallbackLog(TimeProvider clock, ILogger<FallbackLog> logger)
{
    private static readonly TimeSpan QuietPeriod = TimeSpan.FromMinutes(10);

    private long? warnedAt;
    private int unreportedRounds;

    public void Report(string? reason)
    {
        if (reason is null)
        {
            return;
        }

        unreportedRounds++;
        if (warnedAt is not { } timestamp || clock.GetElapsedTime(timestamp) >= QuietPeriod)
        {
            FellBack(reason, unreportedRounds);
            (warnedAt, unreportedRounds) = (clock.GetTimestamp(), 0);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Tasks were assigned greedily because {Reason:l} (rounds since the last warning: {Rounds})")]
    private partial void FellBack(string reason, int rounds);
}
