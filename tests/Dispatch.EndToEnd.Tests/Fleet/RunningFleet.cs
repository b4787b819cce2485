using System.Diagnostics;
using System.Text.Json;

namespace Dispatch.EndToEnd.Tests.Fleet;

/// <summary>Robots at work side by side, until disposed of.</summary>
internal sealed class RunningFleet : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private readonly CancellationTokenSource stop = new();
    private readonly ContractRobot[] robots;
    private readonly Task[] runs;

    private RunningFleet(ContractRobot[] robots)
    {
        this.robots = robots;
        runs = [.. robots.Select(robot => robot.RunAsync(stop.Token))];
    }

    public static async Task<RunningFleet> StartAsync(params ContractRobot[] robots)
    {
        await Task.WhenAll(robots.Select(robot => robot.RegisterAsync()));
        return new RunningFleet(robots);
    }

    /// <summary>Waits for the goal, and fails at once if a robot does.</summary>
    public async Task UntilAsync(string goal, Func<bool> reached)
    {
        var waited = Stopwatch.StartNew();
        while (!reached())
        {
            await await Task.WhenAny([.. runs, Task.Delay(10)]);
            if (waited.Elapsed > Patience)
            {
                Assert.Fail($"Gave up waiting until {goal}. Routes: {JsonSerializer.Serialize(robots.Select(robot => robot.Route))}");
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await Task.WhenAll(runs);
        stop.Dispose();
    }
}
