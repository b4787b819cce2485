using System.Collections.Concurrent;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Storage;
using Microsoft.Extensions.Hosting;

namespace Dispatch.Service.Robots;

/// <summary>Holds long polls until their robot's route changes.</summary>
internal sealed class RouteWatch
{
    private readonly ConcurrentDictionary<string, TaskCompletionSource> nextWrite = new();
    private readonly FleetStore store;
    private readonly TimeProvider clock;
    private readonly CancellationToken stopping;

    public RouteWatch(FleetStore store, TimeProvider clock, IHostApplicationLifetime lifetime)
    {
        (this.store, this.clock, stopping) = (store, clock, lifetime.ApplicationStopping);
        store.Committed += rows =>
        {
            foreach (var robot in rows.OfType<RobotRow>())
            {
                if (nextWrite.TryRemove(robot.Id, out var write))
                {
                    write.SetResult();
                }
            }
        };
    }

    /// <summary>Gives the robot once its route has another version, the time is up, or the service is stopping.</summary>
    public async Task<RobotRow> WaitForChangeAsync(RobotRow known, TimeSpan limit, CancellationToken aborted)
    {
        using var timeout = new CancellationTokenSource(limit, clock);
        using var over = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, aborted, stopping);
        while (true)
        {
            // Subscribing before looking leaves no gap for a change to slip through.
            var write = nextWrite.GetOrAdd(known.Id, _ => new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
            var robot = store.State.RequireRobot(known.Id);
            if (robot.Route.Version != known.Route.Version || over.IsCancellationRequested)
            {
                return robot;
            }

            await write.WaitAsync(over.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
