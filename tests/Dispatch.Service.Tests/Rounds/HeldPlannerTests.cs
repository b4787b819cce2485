using Dispatch.Service.Replicas;
using Dispatch.Service.Storage;
using Microsoft.Extensions.Time.Testing;

namespace Dispatch.Service.Tests.Rounds;

/// <summary>The service's own planning loop, with a planner that the test holds up.</summary>
public class HeldPlannerTests
{
    [Fact]
    public async Task A_stat_task_gets_its_robot_while_a_search_runs_and_keeps_it_afterwards()
    {
        var (service, clock) = await StartAsync(Db.Sqlite);
        await using var running = service;
        using var holding = clock;
        clock.HoldSearches();

        // A fleet of this size has its rounds split.
        for (var robot = 0; robot < 30; robot++)
        {
            await service.RegisterAsync($"r{robot}");
        }

        await service.EventuallyAsync(() => Task.FromResult(clock.HeldCount == 1));
        (await service.PostAsync("tasks", new { id = "stat", pickup = "pharmacy", dropoff = "ward-1n5", priority = "stat" })).Succeeded();
        await service.EventuallyAsync(async () => (await service.TaskAsync("stat"))["status"] == "assigned");
        var robotOfTask = (await service.TaskAsync("stat"))["robot"];
        Assert.Equal("stat", (await service.RouteAsync(robotOfTask))["steps.0.actions.0.task"]);

        service.Advance(1);
        clock.Release();
        await service.EventuallyAsync(async () => (await HealthAsync(service)).Contains($"Last round at {service.Now:O}"));
        Assert.Equal(robotOfTask, (await service.TaskAsync("stat"))["robot"]);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_lone_planner_that_hangs_shows_in_health_and_is_replaced(Db db)
    {
        var (service, clock) = await StartAsync(db);
        await using var running = service;
        using var holding = clock;
        await HoldARoundAsync(service, clock);

        service.Advance(10);
        var health = await HealthAsync(service);
        Assert.StartsWith("degraded: Planning on this replica is starved or hung: a step has taken 10 s. It is still", health);
        Assert.Matches(@"dispatch_planner_slow(\{.*\})? 1", await service.Client.GetStringAsync("/metrics"));

        clock.HoldNoMore();
        service.Advance(30);
        await service.EventuallyAsync(async () => (await service.TaskAsync("t1"))["status"] == "assigned");
        Assert.Contains("The planner gave no answer in 33 s", service.Log);
        Assert.DoesNotContain("gives way", service.Log);

        service.Advance(61);
        await service.EventuallyAsync(async () => (await HealthAsync(service)).StartsWith("healthy", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_slow_planner_gives_way_and_two_slow_ones_do_not_go_on_swapping()
    {
        var (first, firstClock) = await StartAsync(Db.Postgres);
        await using var firstRunning = first;
        using var firstHolding = firstClock;
        using var secondClock = new HoldingClock(first.Clock);
        await using var second = await TestService.StartAsync(
            Db.Sqlite, setup => setup with { Settings = first.Setup.Settings, Clock = secondClock, PlansInBackground = true });
        await HoldARoundAsync(first, firstClock);
        secondClock.HoldPlans();

        first.Advance(10);
        await first.EventuallyAsync(() => Task.FromResult(secondClock.HeldCount == 1));
        Assert.Contains("It is standing by", await HealthAsync(first));

        first.Advance(10);
        await first.EventuallyAsync(() => Task.FromResult(firstClock.HeldCount == 2));
        var epoch = first.Part<FleetStore>().State.Head.Epoch;

        // The first has given way lately, so it keeps the lead through some heartbeats, and its slow round counts.
        first.Advance(10);
        await Task.Delay(TimeSpan.FromSeconds(1));
        firstClock.Release();
        await first.EventuallyAsync(async () => (await first.TaskAsync("t1"))["status"] == "assigned");
        Assert.Equal(epoch, first.Part<FleetStore>().State.Head.Epoch);
    }

    [Fact]
    public void A_replica_that_is_always_slow_gives_way_ever_more_seldom_but_always_when_it_hangs()
    {
        var clock = new FakeTimeProvider();
        var rule = new HandoverRule(clock);
        List<int> minutes = [];
        for (var minute = 0; minute < 200; minute++)
        {
            Assert.False(rule.CallsForHandover(WorkCondition.Fine));
            Assert.True(rule.CallsForHandover(WorkCondition.Hung));
            if (rule.CallsForHandover(WorkCondition.Slow))
            {
                rule.RecordHandover();
                minutes.Add(minute);
            }

            clock.Advance(TimeSpan.FromMinutes(1));
        }

        Assert.Equal([0, 10, 30, 70, 150], minutes);
    }

    private static async Task<(TestService Service, HoldingClock Clock)> StartAsync(Db db)
    {
        HoldingClock clock = null;
        var service = await TestService.StartAsync(db, Adjust, "RobotTimeoutSeconds=3600", "StallSeconds=3600");
        await service.EventuallyAsync(async () => (await HealthAsync(service)).Contains("Last round"));
        return (service, clock);

        ServiceSetup Adjust(ServiceSetup setup)
        {
            clock = new HoldingClock(setup.Clock);
            return setup with { Clock = clock, PlansInBackground = true };
        }
    }

    private static async Task HoldARoundAsync(TestService service, HoldingClock clock)
    {
        clock.HoldPlans();
        await service.RegisterAsync("r1");
        await service.EventuallyAsync(() => Task.FromResult(clock.HeldCount == 1));
        await service.SubmitAsync("t1");
    }

    private static async Task<string> HealthAsync(TestService service)
    {
        var health = await service.GetAsync("/health/ready");
        return $"{health["checks.planner.status"]}: {health["checks.planner.detail"]}";
    }
}
