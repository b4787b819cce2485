using Dispatch.Service.Replicas;
using Dispatch.Service.Storage;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Retention;

/// <summary>Sweeps a minute into the term, when the first plans are out, and then every hour.</summary>
internal sealed partial class RetentionLoop(Sweep sweep, TimeProvider clock, ILogger<RetentionLoop> logger) : ILeaderWork
{
    public async Task RunAsync(CancellationToken termEnded)
    {
        for (var pause = TimeSpan.FromMinutes(1); ; pause = TimeSpan.FromHours(1))
        {
            await Task.Delay(pause, clock, termEnded);
            try
            {
                await sweep.RunAsync(termEnded);
            }
            catch (Exception failure) when (failure is not DeposedException && !termEnded.IsCancellationRequested)
            {
                Failed(failure);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "Deleting old records failed, and is tried again in an hour")]
    private partial void Failed(Exception failure);
}
