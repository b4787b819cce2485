using System.Collections.Concurrent;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Storage;
using Microsoft.Extensions.Hosting;

namespace Dispatch.Service.Robots;

/// <summary>Holds long polls until their robot's route changes.</summary>
internal sealed class RouteWatch
{
    // Each is completed, and removed, by the next commit that writes its robot.
    private readonly ConcurrentDictionary<string, TaskCompletionSource> signalsByRobot = new();
    private readonly FleetStore store;
    private readonly TimeProvider clock;
    private readonly CancellationToken stopping;

    public RouteWatch(FleetStore store, TimeProvider clock, IHostApplicationLifetime lifetime)
    {
        this.store = store;
        this.clock = clock;
        stopping = lifetime.ApplicationStopping;
        store.Committed += WakePolls;
    }

    /// <summary>Gives the robot once its route is news, the time is up, or the service is stopping.</summary>
    public async Task<RobotRow> WaitWhileAsync(string id, Func<Route, bool> isNothingNew, TimeSpan maxWait, CancellationToken aborted)
    {
        using var timeout = new CancellationTokenSource(maxWait, clock);
        using var stopWaiting = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, aborted, stopping);
        while (true)
        {
            // Taking the signal before reading the state leaves no moment in which a change could be missed.
            var nextWrite = signalsByRobot.GetOrAdd(id, _ => new(TaskCreationOptions.RunContinuationsAsynchronously));
            var robot = store.State.RequireRobot(id);
            if (!isNothingNew(robot.Route) || stopWaiting.IsCancellationRequested)
            {
                return robot;
            }

            await nextWrite.Task.WaitAsync(stopWaiting.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private void WakePolls(IReadOnlyList<Row> rows)
    {
        foreach (var robot in rows.OfType<RobotRow>())
        {
            if (signalsByRobot.TryRemove(robot.Id, out var signal))
            {
                signal.SetResult();
            }
        }
    }
}
