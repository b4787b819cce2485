using System.Diagnostics;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rounds;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Replicas;
using Dispatch.Service.Storage;
using Dispatch.Service.Telemetry;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Rounds;

/// <summary>
/// Runs a planning round whenever a commit asks for one, and otherwise when the next is due: at the latest after the rolling period.
/// Beside the rounds, it reacts to each such commit with a quick plan, so that news waits for no search.
/// </summary>
internal sealed partial class PlanningLoop(
    RoundRunner runner,
    FleetStore store,
    PlannerHealth health,
    PlanningWatch watch,
    PlanningTelemetry telemetry,
    FleetSettings settings,
    TimeProvider clock,
    ILogger<PlanningLoop> logger)
    : ILeaderWork
{
    private long leadingSince;

    /// <summary>Trouble from an earlier time as leader does not count.</summary>
    public WorkCondition Condition
    {
        get
        {
            var trouble = watch.PresentTrouble;
            return trouble?.Timestamp > Volatile.Read(ref leadingSince) ? trouble.Condition : WorkCondition.Fine;
        }
    }

    /// <summary>
    /// A gap between rounds that is longer than this means that the process was frozen, and could not hear robots meanwhile.
    /// </summary>
    private TimeSpan MaxGap => settings.RollingPeriod + Pacer.MaxRest + (settings.RobotTimeout / 2);

    public async Task RunAsync(CancellationToken leadershipEnded)
    {
        Volatile.Write(ref leadingSince, clock.GetTimestamp());

        // Rests are real time, even where a test fakes the clock.
        var rounds = new Pacer(TimeProvider.System);
        var reactions = new Pacer(TimeProvider.System);
        var lastState = store.State;
        store.Committed += WakeIfPlanIsWanted;
        try
        {
            await Task.WhenAll(RunRoundsAsync(rounds, leadershipEnded), RunReactionsAsync(reactions, leadershipEnded));
        }
        finally
        {
            store.Committed -= WakeIfPlanIsWanted;
        }

        void WakeIfPlanIsWanted(IReadOnlyList<Row> rows)
        {
            var before = lastState;
            lastState = store.State;
            if (lastState.Head.PlanWantedAt != before.Head.PlanWantedAt)
            {
                var isUrgent = UrgentNews.IsIn(rows, before, lastState);
                var isLeftToRound = !runner.ReactsTo(lastState);
                reactions.Wake(isUrgent);
                rounds.Wake(isUrgent && isLeftToRound);
            }
        }
    }

    private async Task RunRoundsAsync(Pacer pacer, CancellationToken leadershipEnded)
    {
        // A robot's silence counts against it only for the time in which the service could have heard it.
        var listeningSince = clock.GetUtcNow();
        var sinceLastRound = Stopwatch.StartNew();

        await using var timer = clock.CreateTimer(_ => pacer.Wake(isUrgent: false), state: null, TimeSpan.Zero, settings.RollingPeriod);
        while (true)
        {
            await pacer.BeginTurnAsync(leadershipEnded);
            if (sinceLastRound.Elapsed > MaxGap)
            {
                listeningSince = clock.GetUtcNow();
            }

            var failure = await TryRunRoundAsync(listeningSince, leadershipEnded);
            if (Database.IsFailure(failure))
            {
                // No heartbeats are stored while the database fails.
                listeningSince = clock.GetUtcNow();
            }

            sinceLastRound.Restart();
            timer.Change(TimeUntilNextRound(), settings.RollingPeriod);
            pacer.EndTurn();
        }
    }

    private async Task RunReactionsAsync(Pacer pacer, CancellationToken leadershipEnded)
    {
        while (true)
        {
            await pacer.BeginTurnAsync(leadershipEnded);
            try
            {
                await runner.ReactAsync(leadershipEnded);
            }
            catch (Exception failure) when (failure is not DeposedException && !leadershipEnded.IsCancellationRequested)
            {
                LogRoundFailed(failure);
            }

            pacer.EndTurn();
        }
    }

    /// <summary>Never more than the rolling period, even if the clock has been set back.</summary>
    private TimeSpan TimeUntilNextRound()
    {
        var left = runner.NextDueAt - clock.GetUtcNow();
        return TimeSpan.FromTicks(Math.Clamp(left.Ticks, 0, settings.RollingPeriod.Ticks));
    }

    /// <returns>What the round failed with; null if it succeeded.</returns>
    private async Task<Exception?> TryRunRoundAsync(DateTimeOffset listeningSince, CancellationToken leadershipEnded)
    {
        try
        {
            await telemetry.MeasureAsync(() => runner.RunAsync(listeningSince, leadershipEnded));
            await health.RecordSuccessAsync();
            return null;
        }
        catch (Exception failure) when (failure is not DeposedException && !leadershipEnded.IsCancellationRequested)
        {
            LogRoundFailed(failure);
            health.RecordFailure(failure);
            return failure;
        }
    }

    [LoggerMessage(LogLevel.Error, "A planning round failed; robots keep their routes until the next one", EventName = "RoundFailed")]
    private partial void LogRoundFailed(Exception failure);
}
