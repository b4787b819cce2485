using Dispatch.Service.Storage;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Replicas;

/// <summary>Keeps this replica's state fresh, and runs the leader's work for as long as it holds the database's lock.</summary>
/// <remarks>Its pauses pace the database, not the fleet, so they are in real time.</remarks>
internal sealed partial class Leadership(
    Database database, FleetStore store, IEnumerable<ILeaderWork> work, IHostApplicationLifetime lifetime, ILogger<Leadership> logger)
    : BackgroundService
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromMilliseconds(400);

    private Term? term;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // A start that then fails, as on a port in use, must not have begun to plan or to give orders.
        using (var startedOrStopping = CancellationTokenSource.CreateLinkedTokenSource(lifetime.ApplicationStarted, stoppingToken))
        {
            await Task.Delay(Timeout.Infinite, startedOrStopping.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        var reported = false;
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                await using var session = await database.JoinAsync(CatchUp, stoppingToken);
                reported = false;
                await TakePartAsync(session, stoppingToken);
            }
            catch (Exception failure)
            {
                if (!reported && !stoppingToken.IsCancellationRequested)
                {
                    LostTouch(failure.GetBaseException().Message);
                    reported = true;
                }
            }

            await StepDownAsync();
            await Task.Delay(Heartbeat, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task TakePartAsync(ReplicaSession session, CancellationToken stopping)
    {
        while (true)
        {
            if (!store.IsLeader)
            {
                await StepDownAsync();
            }

            if (await session.HoldsLockAsync(stopping) && term is null)
            {
                var claim = store.ClaimEpochAsync();
                await KeepLockDuringAsync(claim, session, stopping);
                var epoch = await claim;
                var ended = new CancellationTokenSource();
                term = new Term(ended, Task.WhenAll(work.Select(job => Task.Run(() => job.RunAsync(ended.Token), CancellationToken.None))));
                Leading(epoch);
            }

            // A poll stands behind the notifications. It must not hold up the heartbeat, which keeps the lock.
            CatchUp();
            await session.ListenAsync(Heartbeat, stopping);
        }
    }

    /// <summary>A claim may wait behind the last leader's frozen commit, which only the heartbeat ends.</summary>
    /// <remarks>The last beat follows the claim, so a replica that was itself frozen meanwhile throws, and starts no term.</remarks>
    private static async Task KeepLockDuringAsync(Task claim, ReplicaSession session, CancellationToken stopping)
    {
        try
        {
            bool claimed;
            do
            {
                claimed = await Task.WhenAny(claim, Task.Delay(Heartbeat, stopping)) == claim;
                await session.HoldsLockAsync(stopping);
            }
            while (!claimed);
        }
        finally
        {
            // A claim that landed after stepping down would leave a leader without a term.
            await claim.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private void CatchUp() => _ = store.TryRefreshAsync();

    private async Task StepDownAsync()
    {
        store.Resign();
        if (term is { } ending)
        {
            term = null;
            await ending.Ended.CancelAsync();
            await ending.Work.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            ending.Ended.Dispose();
            SteppedDown();
        }
    }

    [LoggerMessage(LogLevel.Information, "This replica is now the planner, in epoch {Epoch}")]
    private partial void Leading(long epoch);

    [LoggerMessage(LogLevel.Information, "This replica is no longer the planner")]
    private partial void SteppedDown();

    [LoggerMessage(LogLevel.Warning, "This replica has lost touch with the database, and keeps trying: {Cause}")]
    private partial void LostTouch(string cause);

    private sealed record Term(CancellationTokenSource Ended, Task Work);
}
