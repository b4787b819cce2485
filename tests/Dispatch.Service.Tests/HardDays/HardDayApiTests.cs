using Dispatch.Formats.Maps;
using Dispatch.Planning.Sites;

namespace Dispatch.Service.Tests.HardDays;

/// <summary>What wards, staff and robots are told on a hard day.</summary>
public class HardDayApiTests
{
    private const double DaySeconds = 86_400;

    [Theory, ClassData<BothDatabases>]
    public async Task A_load_for_a_closed_ward_says_why_it_stays_and_when_it_will_arrive(Db db)
    {
        await using var service = await StartAsync(Sketch.Of("a-b b-c b-w"), db);
        await service.RegisterAsync("r1", "a", capacity: 1);
        var until = service.Now.AddDays(1);
        await service.DoAsync("edges/b-w/close", new { until, reason = "a leak" });
        await service.DoAsync("tasks", new { id = "ward", pickup = "a", dropoff = "w", priority = "urgent" });
        await service.PlanAsync();
        await service.DoAsync("tasks", new { id = "stat", pickup = "a", dropoff = "c", priority = "stat" });
        await service.PlanAsync();
        await service.RestartAsync();

        var ward = await service.TaskAsync("ward");
        Assert.Equal(("queued", "closed", "closed:b-w"), (ward["status"], ward["waiting.reason"], ward["waiting.zone"]));
        Assert.Contains("a leak", ward["waiting.message"]);
        Assert.Equal(until.AddSeconds(20), ward.Time("eta"));
        Assert.Equal(service.Now.AddSeconds(20), (await service.TaskAsync("stat")).Time("eta"));
        Assert.Equal(["taskCutOff", "tasksCutOff"], (await service.AlertsAsync()).Order(StringComparer.Ordinal));

        await service.DoAsync("edges/b-w/reopen");
        await service.DriveAsync("r1");
        Assert.Equal("delivered", (await service.TaskAsync("ward"))["status"]);
        Assert.Empty(await service.AlertsAsync());
    }

    [Fact]
    public async Task Staff_can_send_a_load_that_is_cut_off_by_pinning_it()
    {
        await using var service = await StartAsync(Sketch.Of("a-b b-w"));
        await service.RegisterAsync("r1", "a", capacity: 1);
        await service.DoAsync("edges/b-w/close", new { forSeconds = DaySeconds });
        await service.SubmitAsync("t1", "a", "w");
        await service.PlanAsync();

        await service.DoAsync("tasks/t1/reassign", new { robot = "r1" });
        await service.PlanAsync();

        Assert.Equal("a[+t1] b", (await service.RouteAsync("r1")).Steps);
    }

    [Theory, ClassData<EveryPolicy>]
    public async Task A_robot_waits_for_an_imported_lift_in_the_lobby(string policy)
    {
        var clinic = MapImporter.ImportFile(TestFiles.ThirdParty("maps/rmf-nav/rmf_demos__clinic.0.yaml")).Site;
        await using var service = await StartAsync(clinic, Db.Sqlite, $"Policy={policy}");
        await service.CarryAsync("r1", "t1", "L1_left_nurse_center", "L2_west_counter");
        await service.DoAsync("zones/lift_1/close", new { forSeconds = 2 * DaySeconds });
        await service.DoAsync("zones/lift_25/close", new { forSeconds = DaySeconds });

        await service.DriveAsync("r1");

        var node = (await service.GetAsync("robots/r1"))["node"];
        var task = await service.TaskAsync("t1");
        Assert.Contains(clinic.Edges, edge => new[] { edge.From, edge.To }.ToHashSet().SetEquals([node, "L1-lift_25"]));
        Assert.StartsWith("L1", node);
        Assert.Equal(("closed", "lift_25"), (task["waiting.reason"], task["waiting.zone"]));
    }

    [Theory, ClassData<EveryPolicy>]
    public async Task A_robot_leaves_a_cabin_in_which_it_would_wait_or_rest(string policy)
    {
        var site = Sketch.Of("a-lobby lobby-cabin cabin-upper@lift upper-w", "cabin=no-waiting upper=no-waiting");
        await using var service = await StartAsync(site, Db.Sqlite, $"Policy={policy}");
        await service.CarryAsync("r1", "t1", "a", "w");
        await service.MoveAsync("r1", "lobby");
        await service.MoveAsync("r1", "cabin");

        await service.DoAsync("zones/lift/close", new { forSeconds = DaySeconds });
        await service.RegisterAsync("idle", "upper");

        Assert.Equal("cabin lobby", (await service.RouteAsync("r1")).Steps);
        Assert.Equal("upper w", (await service.RouteAsync("idle")).Steps);
        await service.DriveAsync("r1");
        var route = await service.RouteAsync("r1");
        Assert.Equal(("waiting", "lobby"), (route["state"], route.Steps));

        await service.DoAsync("zones/lift/reopen");
        Assert.Equal("lobby cabin upper w[-t1]", (await service.RouteAsync("r1")).Steps);
    }

    [Fact]
    public async Task A_load_that_stands_for_another_says_so()
    {
        await using var service = await StartAsync(Sketch.Of("a-w:1000"));
        await service.CarryAsync("r1", "first", "a", "w");
        var readyAt = service.Now.AddSeconds(300);
        await service.DoAsync("tasks", new { id = "booked", pickup = "a", dropoff = "w", readyAt });
        await service.PlanAsync();

        var first = await service.TaskAsync("first");

        Assert.Equal("otherStopsFirst", first["waiting.reason"]);
        Assert.Equal(readyAt.AddSeconds(1000), first.Time("eta"));
    }

    [Fact]
    public async Task A_task_that_waits_for_a_closed_charger_says_so()
    {
        await using var service = await StartAsync(Sketch.Of("a-b a-dock", "dock=charger"));
        await service.RegisterAsync("r1", "a");
        await service.DoAsync("robots/r1/position", new { node = "a", batteryPercent = 80 });
        await service.DoAsync("edges/a-dock/close", new { forSeconds = DaySeconds });
        await service.SubmitAsync("t1", "a", "b");
        await service.PlanAsync();

        Assert.Equal("lowBattery", (await service.TaskAsync("t1"))["waiting.reason"]);
        Assert.Contains("chargerCutOff", await service.AlertsAsync());
    }

    [Fact]
    public async Task A_robot_goes_to_check_a_sensor_that_keeps_a_load_from_a_far_ward()
    {
        await using var service = await StartAsync(Sketch.Of("a-b:2000 b-w@door"), Db.Sqlite, "IdleScouting=true");
        await service.RegisterAsync("r1", "a", capacity: 1);
        await service.DoAsync("observations", new { zone = "door", blocked = true, watchSeconds = DaySeconds });
        await service.StandAsync(3000, "r1");
        await service.SubmitAsync("t1", "a", "w");
        await service.PlanAsync();
        Assert.Equal("a", (await service.RouteAsync("r1")).Steps);

        await service.StandAsync(1000, "r1");

        Assert.Equal("a b a", (await service.RouteAsync("r1")).Steps);
    }

    [Fact]
    public async Task Staff_hear_of_a_stat_task_whose_robot_is_full_of_a_load_that_is_cut_off()
    {
        await using var service = await StartAsync(Sketch.Of("a-b b-c b-w"));
        await service.RegisterAsync("r1", "a", capacity: 1);
        await service.SubmitAsync("t1", "a", "w");
        await service.PickUpAsync("t1", "r1");
        await service.DoAsync("edges/b-w/close", new { forSeconds = DaySeconds });
        await service.DoAsync("tasks", new { id = "stat", pickup = "a", dropoff = "c", priority = "stat" });
        await service.PlanAsync();

        Assert.Equal(["loadCutOff", "taskCutOff", "tasksCutOff"], (await service.AlertsAsync()).Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task Staff_hear_of_a_gauge_that_stays_unreadable_and_a_new_robot_does_not_inherit_its_level()
    {
        await using var service = await StartAsync(Sketch.Of("a-b"));
        await service.RegisterAsync("r1", "a");
        await service.DoAsync("robots/r1/position", new { node = "a", batteryPercent = 50 });
        service.Advance(5);
        await service.DoAsync("robots/r1/position", new { node = "a", batteryPercent = 250 });
        await service.StandAsync(300, "r1");
        Assert.Equal(["batteryUnreadable"], await service.AlertsAsync());

        (await service.SendAsync(HttpMethod.Delete, "robots/r1")).Succeeded();
        await service.RegisterAsync("r1", "a");

        Assert.Null((await service.GetAsync("robots/r1"))["batteryPercent"]);
    }

    [Fact]
    public async Task A_silent_sensor_keeps_its_alert_when_its_zone_is_renamed()
    {
        await using var service = await StartAsync(Sketch.Of("a-b b-w@door"));
        await service.DoAsync("observations", new { zone = "door", blocked = false, watchSeconds = 10 });
        await service.StandAsync(60);

        var renamed = System.Text.Json.Nodes.JsonNode.Parse(Formats.Sites.SiteJson.Write(Sketch.Of("a-b b-w@gate")));
        (await service.PutAsync("site", renamed)).Succeeded();

        var alerts = await service.GetAsync("alerts");
        Assert.Equal(("sensorSilent", "gate"), (Assert.Single(alerts.Each("kind")), Assert.Single(alerts.Each("zone"))));
    }

    [Fact]
    public async Task A_task_that_no_round_has_seen_does_not_blame_full_schedules()
    {
        await using var service = await StartAsync(Sketch.Of("a-b"));
        await service.RegisterAsync("r1", "a");
        await service.SubmitAsync("t1", "a", "b");

        service.Advance(30);

        Assert.Equal("awaitingPlan", (await service.TaskAsync("t1"))["waiting.reason"]);
    }

    private static Task<TestService> StartAsync(Site site, Db db = Db.Sqlite, params string[] settings) =>
        TestService.StartAsync(db, setup => setup with { Site = site }, settings);
}
