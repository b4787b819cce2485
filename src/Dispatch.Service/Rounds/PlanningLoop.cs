using System.Diagnostics;
using System.Threading.Channels;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Replicas;
using Dispatch.Service.Storage;
using Dispatch.Service.Telemetry;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Rounds;

/// <summary>Runs a planning round whenever a commit asks for one, and whenever the fleet says that one is due.</summary>
internal sealed partial class PlanningLoop(
    RoundRunner runner,
    FleetStore store,
    PlannerHealth health,
    PlanningTelemetry telemetry,
    FleetSettings settings,
    TimeProvider clock,
    ILogger<PlanningLoop> logger)
    : ILeaderWork
{
    // Under a stream of changes, rounds would run back to back. A rest after each leaves the cores and the store mostly to requests.
    private const int RestPerTimeWorked = 4;
    private static readonly TimeSpan MaxRest = TimeSpan.FromSeconds(1);

    /// <summary>A gap between rounds that is longer than this means that the process was frozen, and so was not listening.</summary>
    private TimeSpan MaxGap => settings.RollingPeriod + MaxRest + (settings.RobotTimeout / 2);

    public async Task RunAsync(CancellationToken termEnded)
    {
        // However many reasons to plan arrive during a round, one more round serves them all.
        var wake = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
        var lastWish = 0L;
        var listeningSince = clock.GetUtcNow();
        var sinceLastRound = Stopwatch.StartNew();
        await using var timer = clock.CreateTimer(_ => wake.Writer.TryWrite(true), null, TimeSpan.Zero, settings.RollingPeriod);
        store.Committed += WakeIfWanted;
        try
        {
            await foreach (var _ in wake.Reader.ReadAllAsync(termEnded))
            {
                if (sinceLastRound.Elapsed > MaxGap)
                {
                    listeningSince = clock.GetUtcNow();
                }

                var startedAt = Stopwatch.GetTimestamp();
                listeningSince = await RunRoundAsync(listeningSince);
                sinceLastRound.Restart();
                timer.Change(TimeUntilNextRound(), settings.RollingPeriod);
                await RestAsync(Stopwatch.GetElapsedTime(startedAt), termEnded);
            }
        }
        finally
        {
            store.Committed -= WakeIfWanted;
        }

        void WakeIfWanted(IReadOnlyList<Row> rows)
        {
            var wish = store.State.Head.PlanWantedAt;
            if (wish != lastWish)
            {
                lastWish = wish;
                wake.Writer.TryWrite(true);
            }
        }
    }

    private static Task RestAsync(TimeSpan roundTook, CancellationToken termEnded)
    {
        var rest = RestPerTimeWorked * roundTook;
        return Task.Delay(rest < MaxRest ? rest : MaxRest, termEnded);
    }

    /// <summary>Never more than the rolling period, even if the clock has been set back.</summary>
    private TimeSpan TimeUntilNextRound()
    {
        var left = runner.NextDueAt - clock.GetUtcNow();
        return TimeSpan.FromTicks(Math.Clamp(left.Ticks, 0, settings.RollingPeriod.Ticks));
    }

    /// <returns>Since when the service has been listening. While its database fails, it stores no heartbeats.</returns>
    private async Task<DateTimeOffset> RunRoundAsync(DateTimeOffset listeningSince)
    {
        try
        {
            await telemetry.MeasureAsync(() => runner.RunAsync(listeningSince));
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
