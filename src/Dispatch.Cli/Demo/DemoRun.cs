using Dispatch.Planning.Sites;

namespace Dispatch.Cli.Demo;

/// <summary>Starts a service, and runs a simulated hospital against it in real time.</summary>
internal static class DemoRun
{
    private const int RobotCount = 4;

    public static async Task RunAsync(Site site, string? urls, TimeSpan duration, int seed, CancellationToken cancellation)
    {
        var random = new Random(seed);
        var plan = new FloorPlan(site);
        var places = Places.Choose(plan, random);

        await using var service = await ThrowawayService.StartAsync(site, urls, cancellation);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, service.Stopping);
        using var api = new DispatchClient(service.Address, service.Key, stop.Token);
        var narrator = new Narrator();
        var world = new World(site, narrator, new Random(random.Next()));
        var director = new Director(plan, world, narrator);
        var wards = new SimulatedWards(places, api, narrator, new Random(random.Next()));
        var batteries = SimulatedBattery.ForFleet(site, RobotCount);
        var robots = places.RobotStarts(RobotCount)
            .Select((node, index) => new SimulatedRobot($"r{index + 1}", node, batteries[index], api, plan, world, director, narrator))
            .ToList();

        narrator.Welcome(site, RobotCount, service.Address, service.Key);
        stop.CancelAfter(duration);
        try
        {
            await Task.WhenAll(robots.Select(robot => robot.RegisterAsync()));
            await Task.WhenAll([Repeat(world.AdvanceAsync), Repeat(wards.OrderAsync), .. robots.Select(robot => Repeat(robot.StepAsync))]);
        }
        catch (Exception error) when (error is OperationCanceledException or HttpRequestException && stop.IsCancellationRequested)
        {
            narrator.SumUp();
        }

        async Task Repeat(Func<CancellationToken, Task> step)
        {
            try
            {
                while (true)
                {
                    try
                    {
                        await step(stop.Token);
                    }
                    catch (HttpRequestException error) when (!stop.IsCancellationRequested)
                    {
                        // Staff may cancel a task or move a robot in Swagger UI at any moment.
                        narrator.Tell(Happening.Refused, error.Message);
                        await Task.Delay(TimeSpan.FromSeconds(2), stop.Token);
                    }
                }
            }
            finally
            {
                await stop.CancelAsync();
            }
        }
    }
}
