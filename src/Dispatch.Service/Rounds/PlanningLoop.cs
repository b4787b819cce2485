using System.Threading.Channels;
using Dispatch.Service.Hosting;
using Dispatch.Service.Replicas;
using Dispatch.Service.Storage;
using Dispatch.Service.Telemetry;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Rounds;

/// <summary>The thesis's algorithm 1: a round each rolling period, and at once when a commit asks for one.</summary>
internal sealed partial class PlanningLoop(
    PlanningRound round,
    FleetStore store,
    PlannerHealth health,
    PlanningTelemetry telemetry,
    DispatchSettings settings,
    TimeProvider clock,
    ILogger<PlanningLoop> logger)
    : ILeaderWork
{
    public async Task RunAsync(CancellationToken termEnded)
    {
        // However many reasons to plan arrive during a round, one more round serves them all.
        var wake = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
        var (wantedAt, listeningSince) = (0L, clock.GetUtcNow());
        await using var period = clock.CreateTimer(_ => wake.Writer.TryWrite(true), null, TimeSpan.Zero, settings.RollingPeriod);
        store.Committed += WakeIfWanted;
        try
        {
            await foreach (var _ in wake.Reader.ReadAllAsync(termEnded))
            {
                listeningSince = await RunRoundAsync(listeningSince);
            }
        }
        finally
        {
            store.Committed -= WakeIfWanted;
        }

        void WakeIfWanted(IReadOnlyList<Row> rows)
        {
            if (store.State.Head.PlanWantedAt != wantedAt)
            {
                wantedAt = store.State.Head.PlanWantedAt;
                wake.Writer.TryWrite(true);
            }
        }
    }

    private async Task<DateTimeOffset> RunRoundAsync(DateTimeOffset listeningSince)
    {
        try
        {
            await telemetry.MeasureAsync(() => round.RunAsync(listeningSince));
            health.Succeeded();
            return listeningSince;
        }
        catch (Exception failure) when (failure is not DeposedException)
        {
            RoundFailed(failure);
            health.Failed(failure);
            return Database.IsFailure(failure) ? clock.GetUtcNow() : listeningSince;
        }
    }

    [LoggerMessage(LogLevel.Error, "A planning round failed; robots keep their routes until the next one")]
    private partial void RoundFailed(Exception failure);
}
