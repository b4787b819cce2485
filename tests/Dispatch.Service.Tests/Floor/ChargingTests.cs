using Dispatch.Planning;

namespace Dispatch.Service.Tests;

/// <summary>The sample hospital's chargers are at f1-c5 and f2-c3.</summary>
public class ChargingTests
{
    [Theory, ClassData<EveryPolicy>]
    public async Task A_robot_under_its_reserve_takes_no_task_until_it_has_charged(string policy)
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, settings: $"Policy={policy}");
        await JoinAsync(service, "r1", "pharmacy", 14);
        await service.SubmitAsync("t1");
        await service.PlanAsync();

        var route = await service.RouteAsync("r1");
        Assert.Equal("pharmacy f1-c4 f1-c5[charge]", route.Steps);
        Assert.Equal("""{"type":"charge","task":null,"untilPercent":95}""", route.Json["steps"][2]["actions"][0].ToJsonString());
        Assert.Equal("lowBattery", (await service.TaskAsync("t1"))["waiting.reason"]);
        Assert.Equal(["lowBattery"], await service.AlertsAsync());

        Assert.Equal("f1-c5[charge]", (await ReportAsync(service, "r1", "f1-c5", 22)).Steps);
        Assert.Empty(await service.AlertsAsync());
        Assert.Equal("f1-c5 f1-c4 pharmacy[+t1] f1-c4 f1-c5 ward-1n5[-t1]", (await ReportAsync(service, "r1", "f1-c5", 30)).Steps);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task Endless_short_tasks_keep_moving_on_a_battery_that_drains_faster_than_expected(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        var (node, percent, lowest, submitted, delivered) = ("pharmacy", 26.0, 100.0, 0, 0);
        await JoinAsync(service, "r1", node, percent);

        // A twentieth of a per cent a second is twelve times what is assumed.
        while (delivered < 14)
        {
            for (; submitted < delivered + 1; submitted++)
            {
                await service.SubmitAsync($"t{submitted}", "pharmacy", "ward-1s3");
            }

            var route = await ReportAsync(service, "r1", node, Math.Floor(percent));
            if (route.Json["steps"][0]["actions"].AsArray().FirstOrDefault() is { } action && action["task"] is { } task)
            {
                await service.DoAsync($"tasks/{task}/{action["type"]}", new { robot = "r1" });
                delivered += (string)action["type"] == "dropoff" ? 1 : 0;
                continue;
            }

            var isCharging = route.Steps == "f1-c5[charge]";
            (node, percent) = isCharging ? (node, percent + 3) : (route["steps.1.node"], percent - 0.25);
            lowest = Math.Min(lowest, percent);
            service.Advance(isCharging ? 30 : 5);
        }

        await service.RestartAsync();
        var robot = await service.GetAsync("robots/r1");
        Assert.InRange(lowest, 15, 20);
        Assert.InRange(robot.Number("batteryRates.drivingPercentPerHour"), 150, 220);
        Assert.InRange(robot.Number("batteryRates.chargingPercentPerHour"), 150, 360);
    }

    [Theory]
    [InlineData("closed")]
    [InlineData("blocked")]
    [InlineData("charging")]
    [InlineData("broken down")]
    public async Task A_robot_under_its_reserve_goes_to_the_next_charger_if_the_nearest_is(string trouble)
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        await JoinAsync(service, "r1", "pharmacy", 100);
        if (trouble is "charging" or "broken down")
        {
            await JoinAsync(service, "r2", "f1-c5", 40);
            await (trouble == "broken down" ? service.DoAsync("robots/r2/out-of-service") : Task.CompletedTask);
        }
        else
        {
            await ReportAsync(service, "r1", "pharmacy", 10);
            foreach (var edge in new[] { "f1-c4~f1-c5", "f1-c5~f1-c6" })
            {
                await (trouble == "closed"
                    ? service.DoAsync($"edges/{edge}/close", new { forSeconds = 3600, reason = "works" })
                    : service.DoAsync("observations", new { edge, blocked = true }));
            }
        }

        Assert.EndsWith("f2-c3[charge]", (await ReportAsync(service, "r1", "pharmacy", 10)).Steps);
        Assert.Equal(["lowBattery"], await service.AlertsAsync());
    }

    [Fact]
    public async Task A_top_up_keeps_its_version_survives_a_restart_and_ends_when_full()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        var docked = await JoinAsync(service, "r1", "f1-c5", 60);
        Assert.Equal("f1-c5[charge]", docked.Steps);

        await service.RestartAsync();
        for (var percent = 61; percent < 95; percent += 8)
        {
            service.Advance(50);
            Assert.Equal(docked["version"], (await ReportAsync(service, "r1", "f1-c5", percent))["version"]);
        }

        Assert.Equal("true", (await service.GetAsync("robots/r1"))["charging"]);
        Assert.Empty(await service.AlertsAsync());
        Assert.Equal("idle", (await ReportAsync(service, "r1", "f1-c5", 95))["state"]);
    }

    [Fact]
    public async Task A_load_that_has_to_wait_for_a_charge_says_so_and_is_then_delivered()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        await service.CarryAsync("r1", "t1", dropoff: "ward-2n8");

        Assert.Equal("pharmacy f1-c4 f1-c5[charge]", (await ReportAsync(service, "r1", "pharmacy", 4)).Steps);
        Assert.Equal("robotCharging", (await service.TaskAsync("t1"))["waiting.reason"]);
        Assert.Equal(["loadWaitsForCharge", "lowBattery"], await service.AlertsAsync());

        Assert.Equal("f1-c5[charge]", (await ReportAsync(service, "r1", "f1-c5", 12)).Steps);
        Assert.EndsWith("ward-2n8[-t1]", (await ReportAsync(service, "r1", "f1-c5", 21)).Steps);
    }

    [Theory]
    [InlineData(10, 3)]
    [InlineData(1000, 0)]
    public async Task A_charger_that_gives_nothing_is_reported_and_left_for_another(int seconds, int drop)
    {
        await using var service = await TestService.StartAsync(Db.Postgres, settings: "RobotTimeoutSeconds=3000");
        await JoinAsync(service, "r1", "f1-c5", 14);
        service.Advance(seconds);

        Assert.EndsWith("f2-c3[charge]", (await ReportAsync(service, "r1", "f1-c5", 14 - drop)).Steps);
        Assert.Equal(["lowBattery", "notCharging"], await service.AlertsAsync());
    }

    [Fact]
    public async Task Staff_hear_when_closures_keep_a_robot_from_every_charger()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        await service.DoAsync("edges/f1-c4~pharmacy/close", new { forSeconds = 8 * 3600, reason = "works" });

        await JoinAsync(service, "r1", "pharmacy", 38);

        Assert.Equal(["chargerCutOff"], await service.AlertsAsync());
    }

    [Fact]
    public async Task On_a_site_with_no_charger_staff_hear_that_tasks_wait_for_one()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, setup => setup with { Site = TwoWays.Site });
        await service.SubmitAsync("t1", "hall1", "goal");

        Assert.Equal("hall1", (await JoinAsync(service, "r1", "hall1", 16)).Steps);
        Assert.Equal(["noCharger"], await service.AlertsAsync());
    }

    [Fact]
    public async Task A_reserve_that_leaves_no_room_to_work_is_refused()
    {
        var refusal = await Assert.ThrowsAsync<InvalidInputException>(
            () => TestService.StartAsync(Db.Sqlite, null, "Battery:ReservePercent=60", "Battery:FullPercent=62"));

        Assert.Equal("Dispatch__Battery__FullPercent", Assert.Single(refusal.Faults).Field);
    }

    private static async Task<Answer> JoinAsync(TestService service, string robot, string node, double percent)
    {
        await service.RegisterAsync(robot, node, capacity: 1);
        return await ReportAsync(service, robot, node, percent);
    }

    /// <returns>The route after the next round.</returns>
    private static async Task<Answer> ReportAsync(TestService service, string robot, string node, double batteryPercent)
    {
        await service.DoAsync($"robots/{robot}/position", new { node, batteryPercent });
        await service.PlanAsync();
        return await service.RouteAsync(robot);
    }
}
