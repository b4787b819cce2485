using System.Threading.Channels;
using Dispatch.Service.Hosting;
using Dispatch.Service.Storage;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Rounds;

/// <summary>The thesis's algorithm 1: a round each rolling period, and at once when a commit asks for one.</summary>
internal sealed partial class PlanningLoop(
    PlanningRound round, FleetStore store, PlannerHealth health, DispatchSettings settings, TimeProvider clock, ILogger<PlanningLoop> logger)
    : BackgroundService
{
    // However many reasons to plan arrive during a round, one more round serves them all.
    private readonly Channel<bool> wake = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
    private long wantedAt;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        store.Committed += WakeIfWanted;
        await using var period = clock.CreateTimer(_ => wake.Writer.TryWrite(true), null, TimeSpan.Zero, settings.RollingPeriod);
        var listeningSince = clock.GetUtcNow();

        // Ending without an exception matters: the host reports one as a failure when it is disposed of after a failed start.
        await using var stop = stoppingToken.Register(() => wake.Writer.TryComplete());
        await foreach (var _ in wake.Reader.ReadAllAsync(CancellationToken.None))
        {
            try
            {
                await round.RunAsync(listeningSince);
                health.Succeeded();
            }
            catch (Exception failure)
            {
                RoundFailed(failure);
                health.Failed(failure);
                listeningSince = Database.IsFailure(failure) ? clock.GetUtcNow() : listeningSince;
            }
        }
    }

    private void WakeIfWanted(IReadOnlyList<Row> rows)
    {
        if (store.State.Head.PlanWantedAt > wantedAt)
        {
            wantedAt = store.State.Head.PlanWantedAt;
            wake.Writer.TryWrite(true);
        }
    }

    [LoggerMessage(LogLevel.Error, "A planning round failed; robots keep their routes until the next one")]
    private partial void RoundFailed(Exception failure);
}
