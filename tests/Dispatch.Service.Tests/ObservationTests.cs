namespace Dispatch.Service.Tests;

public class ObservationTests
{
    [Theory, ClassData<BothDatabases>]
    public async Task A_blockage_brings_a_detour_and_with_no_way_round_a_wait(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.CarryAsync("r1", "t1", "f1-c3", "ward-1n1");

        await service.ObserveAsync("corridor-1-west", blocked: true, "r1");
        Assert.Equal("waiting", (await service.RouteAsync("r1"))["state"]);
        await service.ObserveAsync("corridor-1-east", blocked: false);
        await service.ObserveAsync("corridor-2", blocked: false);
        await service.ObserveAsync("lift-west", blocked: false);
        await service.PlanAsync();
        Assert.Contains("f2-c9", (await service.RouteAsync("r1")).Steps);

        await service.ObserveAsync("corridor-1-east", blocked: true);
        await service.DriveAsync("r1");
        Assert.Equal("waiting", (await service.RouteAsync("r1"))["state"]);
        Assert.Equal("corridor-1-west", (await service.TaskAsync("t1"))["waiting.zone"]);

        await service.ObserveAsync("corridor-1-west", blocked: false, "r1");
        Assert.Equal("moving", (await service.RouteAsync("r1"))["state"]);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_zone_shows_equation_2_4(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        Assert.Equal(2 / 9.0, (await service.GetAsync("zones/lift-west")).Number("blockedProbability"), 1e-9);

        await service.PostAsync("observations", new { edge = "f1-c0~f2-c0", blocked = true });
        service.Advance(100);

        // 2/9 + 7/9 × exp(−100 × (1/700 + 1/200))
        var zone = await service.GetAsync("zones/lift-west");
        Assert.Equal(0.63117, zone.Number("blockedProbability"), 1e-5);
        Assert.Equal(126.23, zone.Number("expectedWaitSeconds"), 1e-2);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task Neither_an_older_observation_nor_a_wrong_clock_overrides_the_truth(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        Task<Answer> Blocked(object observedAt) =>
            service.PostAsync("observations", new { zone = "lift-west", blocked = true, observedAt });

        (await Blocked(service.Now.AddYears(1))).Succeeded();
        service.Advance(1);
        await service.ObserveAsync("lift-west", blocked: false);
        (await Blocked(service.Now.AddSeconds(-10).ToOffset(TimeSpan.FromHours(8)))).Succeeded();
        (await Blocked("1970-01-01T00:00:05Z")).IsProblem(422, "observedAt", "clock");
        (await Blocked("2026-03-02T08:00:00")).IsProblem(400, "observedAt", "offset");

        Assert.Equal(0, (await service.GetAsync("zones/lift-west")).Number("blockedProbability"));
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_robot_blocked_on_its_edge_is_not_routed_as_if_it_had_crossed(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.CarryAsync("r1", "t1", "f1-c3", "ward-1n1");
        Assert.StartsWith("f1-c2", (await service.MoveAsync("r1", "f1-c3", "f1-c2~f1-c3")).Steps);

        await service.PostAsync("observations", new { edge = "f1-c2~f1-c3", blocked = true, robot = "r1" });
        await service.PlanAsync();

        Assert.StartsWith("f1-c3 ", (await service.MoveAsync("r1", "f1-c3", "f1-c2~f1-c3")).Steps);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_blocked_edge_in_no_zone_becomes_a_zone_and_is_tried_again_in_time(Db db)
    {
        await using var service = await TestService.StartAsync(db, settings: "RobotTimeoutSeconds=9999");
        await service.CarryAsync("r1", "t1", "f1-c5", "ward-1n5");

        await service.PostAsync("observations", new { edge = "f1-c5~ward-1n5", blocked = true, robot = "r1" });
        await service.RestartAsync();
        await service.PlanAsync();
        Assert.Equal(["edge:f1-c5~ward-1n5"], (await service.GetAsync("zones?blocked=true")).Each("id"));
        Assert.Equal("waiting", (await service.RouteAsync("r1"))["state"]);

        service.Advance(900);
        await service.PlanAsync();
        Assert.Equal("moving", (await service.RouteAsync("r1"))["state"]);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_robot_that_has_crossed_a_zone_has_seen_it_free(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.RegisterAsync("r1", "f1-c0");
        await service.ObserveAsync("lift-west", blocked: true);
        service.Advance(10);

        await service.MoveAsync("r1", "f1-c0", "f1-c0~f2-c0");
        await service.MoveAsync("r1", "f2-c0");

        Assert.Equal(0, (await service.GetAsync("zones/lift-west")).Number("blockedProbability"));
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_sensor_that_reports_only_changes_teaches_the_true_means(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        for (var report = 0; report <= 60; report++)
        {
            await service.PostAsync("observations", new { edge = "f1-c4~f1-c5", blocked = report % 2 == 0, continuous = true });
            service.Advance(report % 2 == 0 ? 60 : 1200);
        }

        await service.PlanAsync();

        var zone = await service.GetAsync("zones/edge:f1-c4~f1-c5");
        Assert.InRange(zone.Number("meanBlockedSeconds"), 54, 70);
        Assert.InRange(zone.Number("meanFreeSeconds"), 1080, 1320);
    }
}
