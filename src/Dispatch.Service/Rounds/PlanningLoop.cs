using System.Diagnostics;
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
    private static readonly TimeSpan LongestRest = TimeSpan.FromSeconds(1);

    public async Task RunAsync(CancellationToken termEnded)
    {
        // However many reasons to plan arrive during a round, one more round serves them all.
        var wake = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
        var (wantedAt, listeningSince, lastRound) = (0L, clock.GetUtcNow(), Stopwatch.GetTimestamp());
        await using var period = clock.CreateTimer(_ => wake.Writer.TryWrite(true), null, TimeSpan.Zero, settings.RollingPeriod);
        store.Committed += WakeIfWanted;
        try
        {
            await foreach (var _ in wake.Reader.ReadAllAsync(termEnded))
            {
                // A process that was frozen has not been listening.
                var frozen = Stopwatch.GetElapsedTime(lastRound) > settings.RollingPeriod + LongestRest + (settings.RobotTimeout / 2);
                var start = Stopwatch.GetTimestamp();
                listeningSince = await RunRoundAsync(frozen ? clock.GetUtcNow() : listeningSince);
                lastRound = Stopwatch.GetTimestamp();
                await RestAsync(Stopwatch.GetElapsedTime(start), termEnded);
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

    /// <summary>
    /// Under a stream of events, rounds would run back to back. Resting leaves the cores, and the store, mostly to requests.
    /// </summary>
    private static Task RestAsync(TimeSpan roundTook, CancellationToken termEnded) =>
        Task.Delay(roundTook < LongestRest / 4 ? 4 * roundTook : LongestRest, termEnded);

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
