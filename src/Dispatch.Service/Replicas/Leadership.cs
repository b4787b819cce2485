using Dispatch.Service.Storage;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Replicas;

/// <summary>
/// Competes to make this replica the leader, and runs the leader's work for as long as it holds the database's lock. It also keeps this
/// replica's state up with the others' commits.
/// </summary>
/// <remarks>
/// The lock belongs to a session: a database connection that heartbeats keep alive. A replica that gets the lock claims a new epoch, which
/// makes the store refuse every earlier leader's writes. Then its term, or time as leader, begins. The pauses here are real time, even
/// where a test fakes the clock.
/// </remarks>
internal sealed partial class Leadership(
    Database database,
    FleetStore store,
    IEnumerable<ILeaderWork> jobs,
    IHostApplicationLifetime lifetime,
    TimeProvider clock,
    ILogger<Leadership> logger)
    : BackgroundService
{
    private static readonly TimeSpan HeartbeatPeriod = TimeSpan.FromMilliseconds(400);

    private readonly HandoverRule handovers = new(clock);

    // The leader's jobs while they run; null when this replica is not leading.
    private StoppableTask? term;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await WaitUntilStartedAsync(stoppingToken);

        var hasLoggedOutage = false;
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                await using var session = await database.OpenSessionAsync(onCommit: StartRefresh, stoppingToken);
                hasLoggedOutage = false;
                await RunSessionAsync(session, stoppingToken);
            }
            catch (Exception failure)
            {
                if (!hasLoggedOutage && !stoppingToken.IsCancellationRequested)
                {
                    LogLostTouch(failure.GetBaseException().Message);
                    hasLoggedOutage = true;
                }
            }

            // The lock has gone with the session.
            await StepDownAsync();
            await Task.Delay(HeartbeatPeriod, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>
    /// Waits, because a start can still fail, as on a port in use. Such a replica must not have begun to plan or to give orders.
    /// </summary>
    private async Task WaitUntilStartedAsync(CancellationToken stopping)
    {
        using var startedOrStopping = CancellationTokenSource.CreateLinkedTokenSource(lifetime.ApplicationStarted, stopping);
        await Task.Delay(Timeout.Infinite, startedOrStopping.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Sends heartbeats, and leads whenever it can. It ends only by throwing: the session is lost or the service stops.</summary>
    private async Task RunSessionAsync(ReplicaSession session, CancellationToken stopping)
    {
        while (true)
        {
            // A term ends as soon as another replica has claimed a later epoch.
            if (!store.IsLeader)
            {
                await StepDownAsync();
            }

            if (term is not null)
            {
                await GiveWayIfInTroubleAsync(session, stopping);
            }

            var holdsLock = await session.HeartbeatAsync(stopping);
            if (holdsLock && term is null)
            {
                var epoch = await ClaimEpochAsync(session, stopping);
                term = StoppableTask.Start(RunJobsAsync);
                LogLeading(epoch);
            }

            // This makes up for any notification that was lost.
            StartRefresh();
            await session.ListenAsync(HeartbeatPeriod, stopping);
        }
    }

    /// <summary>
    /// Claims the epoch, and goes on with heartbeats meanwhile. The claim may wait behind a frozen leader's commit, and if that froze in
    /// the middle of a statement, only a heartbeat ends it.
    /// </summary>
    private async Task<long> ClaimEpochAsync(ReplicaSession session, CancellationToken stopping)
    {
        var claim = store.ClaimEpochAsync();
        try
        {
            bool claimHasEnded;
            do
            {
                var firstToEnd = await Task.WhenAny(claim, Task.Delay(HeartbeatPeriod, stopping));
                claimHasEnded = firstToEnd == claim;

                // One heartbeat also follows the claim. If this replica froze and lost the lock meanwhile, it throws, and no term begins.
                await session.HeartbeatAsync(stopping);
            }
            while (!claimHasEnded);
        }
        finally
        {
            // A claim that was committed after stepping down would make this replica the leader with no jobs running.
            // The cast is needed because only a task without a result can be awaited without throwing.
            await ((Task)claim).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return await claim;
    }

    /// <summary>A replica that is alone carries on, since stepping down would only stop its other jobs too.</summary>
    private async Task GiveWayIfInTroubleAsync(ReplicaSession session, CancellationToken stopping)
    {
        var condition = jobs.Max(job => job.Condition);
        if (handovers.CallsForHandover(condition) && await session.HasOtherReplicasAsync(stopping))
        {
            LogGivingWay(condition);
            handovers.RecordHandover();
            await StepDownAsync();
            await session.ReleaseLockAsync(stopping);
        }
    }

    private Task RunJobsAsync(CancellationToken leadershipEnded)
    {
        var running = jobs.Select(job => Task.Run(() => job.RunAsync(leadershipEnded), CancellationToken.None));
        return Task.WhenAll(running);
    }

    /// <summary>Does not wait for the refresh, since a slow one would hold up the heartbeat that keeps the lock.</summary>
    private void StartRefresh() => _ = store.TryRefreshAsync();

    private async Task StepDownAsync()
    {
        store.Resign();
        if (term is null)
        {
            return;
        }

        var endingTerm = term;
        term = null;
        await endingTerm.StopAsync();
        LogSteppedDown();
    }

    [LoggerMessage(LogLevel.Information, "This replica is now the planner, in epoch {Epoch}", EventName = "Leading")]
    private partial void LogLeading(long epoch);

    [LoggerMessage(LogLevel.Information, "This replica is no longer the planner", EventName = "SteppedDown")]
    private partial void LogSteppedDown();

    [LoggerMessage(
        LogLevel.Warning,
        "This replica gives way to another, because its planning is in trouble ({Condition}). Check the machine's load",
        EventName = "GivingWay")]
    private partial void LogGivingWay(WorkCondition condition);

    [LoggerMessage(LogLevel.Warning, "This replica has lost touch with the database, and keeps trying: {Cause}", EventName = "LostTouch")]
    private partial void LogLostTouch(string cause);
}
