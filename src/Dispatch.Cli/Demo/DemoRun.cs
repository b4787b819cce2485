using Dispatch.Formats.Scenarios;
using Dispatch.Planning.Sites;

namespace Dispatch.Cli.Demo;

/// <summary>Starts a service, and runs a simulated hospital against it in real time.</summary>
internal sealed class DemoRun
{
    private const int RobotCount = 4;
    private const int RobotCapacity = 4;
    private static readonly TimeSpan PauseAfterRefusal = TimeSpan.FromSeconds(2);

    private readonly Narrator narrator = new();
    private readonly CancellationTokenSource stop;
    private readonly RandomBlockages blockages;
    private readonly SimulatedWards wards;
    private readonly List<RobotClient> robots = [];

    private DemoRun(Site site, DeliveryPlaces places, DispatchClient api, Random random, CancellationTokenSource stop)
    {
        this.stop = stop;
        var world = new RealTimeWorld(site, narrator);
        blockages = new RandomBlockages(site, world, new Random(random.Next()));
        wards = new SimulatedWards(places, api, narrator, new Random(random.Next()));

        var stager = new BlockageStager(site, world, narrator);
        for (var index = 0; index < RobotCount; index++)
        {
            var battery = DemoBatteries.ForRobot(index, world.Graph);
            var body = world.AddRobot(new ScenarioRobot($"r{index + 1}", places.StartOfRobot(index), RobotCapacity) { Battery = battery });
            robots.Add(new RobotClient(body, world, api, stager, narrator));
        }
    }

    public static async Task RunAsync(Site site, string? urls, TimeSpan duration, int seed, CancellationToken cancellation)
    {
        var random = new Random(seed);
        var places = DeliveryPlaces.Choose(site, random);

        await using var service = await ThrowawayService.StartAsync(site, urls, cancellation);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, service.Stopping);
        using var api = new DispatchClient(service.Address, service.Key, stop.Token);
        var run = new DemoRun(site, places, api, random, stop);
        run.narrator.Welcome(site, RobotCount, service.Address, service.Key);
        stop.CancelAfter(duration);

        // The world serves one thread at a time. On this scheduler the robots, wards and blockages take turns between their awaits,
        // so nothing in the demo needs a lock.
        var oneAtATime = new TaskFactory(new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler);
        await oneAtATime.StartNew(run.PlayAsync, CancellationToken.None).Unwrap();
    }

    private async Task PlayAsync()
    {
        try
        {
            await Task.WhenAll(robots.Select(robot => robot.RegisterAsync()));
            List<Task> loops = [RepeatAsync(blockages.StepAsync), RepeatAsync(wards.StepAsync)];
            loops.AddRange(robots.Select(robot => RepeatAsync(robot.StepAsync)));
            await Task.WhenAll(loops);
        }
        catch (Exception error) when (stop.IsCancellationRequested && error is (OperationCanceledException or HttpRequestException))
        {
            narrator.SumUp();
        }
    }

    /// <summary>Repeats a step until the demo stops. If the step fails, that stops the demo.</summary>
    private async Task RepeatAsync(Func<CancellationToken, Task> step)
    {
        try
        {
            while (true)
            {
                await StepOrTellRefusalAsync(step);
            }
        }
        finally
        {
            await stop.CancelAsync();
        }
    }

    private async Task StepOrTellRefusalAsync(Func<CancellationToken, Task> step)
    {
        try
        {
            await step(stop.Token);
        }
        catch (HttpRequestException refusal) when (!stop.IsCancellationRequested)
        {
            // Staff may cancel a task or move a robot in Swagger UI at any moment.
            narrator.Tell(Topic.Refused, refusal.Message);
            await Task.Delay(PauseAfterRefusal, stop.Token);
        }
    }
}
