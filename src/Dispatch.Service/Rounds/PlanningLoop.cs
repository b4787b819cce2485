using System.Diagnostics;
using System.Threading.Channels;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Replicas;
using Dispatch.Service.Storage;
using Dispatch.Service.Telemetry;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Rounds;

/// <summary>
/// Runs a planning round whenever a commit asks for one, and otherwise when the next is due: at the latest after the rolling period.
/// </summary>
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

    /// <summary>
    /// A gap between rounds that is longer than this means that the process was frozen, and could not hear robots meanwhile.
    /// </summary>
    private TimeSpan MaxGap => settings.RollingPeriod + MaxRest + (settings.RobotTimeout / 2);

    public async Task RunAsync(CancellationToken leadershipEnded)
    {
        // The channel holds one signal. However many reasons to plan arrive during a round, one more round serves them all.
        var wake = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
        var lastPlanWantedAt = 0L;

        // A robot's silence counts against it only for the time in which the service could have heard it.
        var listeningSince = clock.GetUtcNow();
        var sinceLastRound = Stopwatch.StartNew();

        await using var timer = clock.CreateTimer(_ => Wake(), state: null, dueTime: TimeSpan.Zero, settings.RollingPeriod);
        store.Committed += WakeIfPlanIsWanted;
        try
        {
            await foreach (var _ in wake.Reader.ReadAllAsync(leadershipEnded))
            {
                if (sinceLastRound.Elapsed > MaxGap)
                {
                    listeningSince = clock.GetUtcNow();
                }

                var startedAt = Stopwatch.GetTimestamp();
                var failure = await TryRunRoundAsync(listeningSince);
                if (Database.IsFailure(failure))
                {
                    // No heartbeats are stored while the database fails.
                    listeningSince = clock.GetUtcNow();
                }

                sinceLastRound.Restart();
                timer.Change(TimeUntilNextRound(), settings.RollingPeriod);
                await RestAsync(Stopwatch.GetElapsedTime(startedAt), leadershipEnded);
            }
        }
        finally
        {
            store.Committed -= WakeIfPlanIsWanted;
        }

        void Wake() => wake.Writer.TryWrite(true);

        void WakeIfPlanIsWanted(IReadOnlyList<Row> rows)
        {
            var planWantedAt = store.State.Head.PlanWantedAt;
            if (planWantedAt != lastPlanWantedAt)
            {
                lastPlanWantedAt = planWantedAt;
                Wake();
            }
        }
    }

    private static Task RestAsync(TimeSpan roundTook, CancellationToken leadershipEnded)
    {
        var rest = RestPerTimeWorked * roundTook;
        return Task.Delay(rest < MaxRest ? rest : MaxRest, leadershipEnded);
    }

    /// <summary>Never more than the rolling period, even if the clock has been set back.</summary>
    private TimeSpan TimeUntilNextRound()
    {
        var left = runner.NextDueAt - clock.GetUtcNow();
        return TimeSpan.FromTicks(Math.Clamp(left.Ticks, 0, settings.RollingPeriod.Ticks));
    }

    /// <returns>What the round failed with; null if it succeeded.</returns>
    private async Task<Exception?> TryRunRoundAsync(DateTimeOffset listeningSince)
    {
        try
        {
            await telemetry.MeasureAsync(() => runner.RunAsync(listeningSince));
            await health.RecordSuccessAsync();
            return null;
        }
        catch (Exception failure) when (failure is not DeposedException)
        {
            LogRoundFailed(failure);
            health.RecordFailure(failure);
            return failure;
        }
    }

    [LoggerMessage(LogLevel.Error, "A planning round failed; robots keep their routes until the next one", EventName = "RoundFailed")]
    private partial void LogRoundFailed(Exception failure);
}
