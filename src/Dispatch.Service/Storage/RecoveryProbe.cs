using Microsoft.Extensions.Hosting;

namespace Dispatch.Service.Storage;

/// <summary>Ends a failure to write soon after its cause has gone, even if a load balancer sends this replica no writes.</summary>
internal sealed class RecoveryProbe(FleetStore store) : BackgroundService
{
    // This is real time, even where a test fakes the clock.
    private static readonly TimeSpan PauseBetweenProbes = TimeSpan.FromSeconds(1);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            await store.ProbeIfWritesFailAsync();
            await Task.Delay(PauseBetweenProbes, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
