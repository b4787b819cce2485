using Dispatch.Service.Replicas;
using Dispatch.Service.Storage;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Retention;

/// <summary>Deletes old records every hour, for as long as this replica leads.</summary>
internal sealed partial class RetentionLoop(RetentionSweep sweep, TimeProvider clock, ILogger<RetentionLoop> logger) : ILeaderWork
{
    // A new leader gets its first plans out before it sweeps.
    private static readonly TimeSpan FirstPause = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan PauseBetweenSweeps = TimeSpan.FromHours(1);

    public async Task RunAsync(CancellationToken leadershipEnded)
    {
        await Task.Delay(FirstPause, clock, leadershipEnded);
        while (true)
        {
            try
            {
                await sweep.RunAsync(leadershipEnded);
            }
            catch (Exception failure) when (failure is not DeposedException && !leadershipEnded.IsCancellationRequested)
            {
                LogFailed(failure);
            }

            await Task.Delay(PauseBetweenSweeps, clock, leadershipEnded);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Deleting old records failed, and is tried again in an hour", EventName = "Failed")]
    private partial void LogFailed(Exception failure);
}
