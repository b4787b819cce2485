using System.Text.Json.Nodes;

namespace Dispatch.Service.Tests;

/// <summary>Sensors' promises and zones' weekly patterns, through HTTP.</summary>
public class ZoneKnowledgeTests
{
    private const string Zone = "zones/lift-west";

    [Theory, ClassData<BothDatabases>]
    public async Task A_sensor_is_believed_across_a_restart_until_its_promise_runs_out(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        (await service.PostAsync("observations", new { zone = "lift-west", blocked = true, watchSeconds = 3600 })).Succeeded();

        await service.RestartAsync();
        service.Advance(1800);
        var zone = await service.GetAsync(Zone);
        Assert.Equal(1, zone.Number("blockedProbability"), 1e-9);
        Assert.Equal("believed", zone["sensor.state"]);

        service.Advance(1801);
        zone = await service.GetAsync(Zone);
        Assert.Equal(2 / 9.0, zone.Number("blockedProbability"), 1e-3);
        Assert.Equal("silent", zone["sensor.state"]);
    }

    [Fact]
    public async Task A_promise_is_checked_and_a_lookalike_field_is_ignored()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        Task<Answer> Observe(object watchSeconds, string robot = null) =>
            service.PostAsync("observations", new { zone = "lift-west", blocked = true, watchSeconds, robot });

        (await Observe(86_401)).IsProblem(400, "watchSeconds", "86400");
        (await Observe("60")).IsProblem(400, "watchSeconds", "number");
        (await Observe(60, "r1")).IsProblem(400, "watchSeconds", "robot");
        (await service.PostAsync("observations", new { zone = "lift-west", blocked = true, watchSecond = 60 })).Succeeded();
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_zone_learns_its_hours_in_the_sites_time_zone_and_forgets_them_when_that_changes(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        (await PutTimeZoneAsync(service, "Asia/Tokyo")).Succeeded();

        // The test's clock starts at 08:00 UTC, which is 17:00 in Tokyo.
        for (var daysAgo = 4; daysAgo > 0; daysAgo--)
        {
            for (var change = 0; change < 12; change++)
            {
                var observedAt = service.Now.AddDays(-daysAgo).AddMinutes(5 * change);
                var observation = new { zone = "lift-west", blocked = change % 2 == 0, observedAt, continuous = true };
                (await service.PostAsync("observations", observation)).Succeeded();
            }
        }

        var summary = (await service.GetAsync(Zone))["pattern.summary"];
        await service.RestartAsync();
        var zone = await service.GetAsync(Zone);
        Assert.Equal(summary, zone["pattern.summary"]);
        Assert.EndsWith("Sunday 17:00–18:00.", summary);
        Assert.Equal("Asia/Tokyo", zone["pattern.timeZone"]);
        Assert.InRange(zone.Number("blockedProbability"), 0.5, 1);
        Assert.DoesNotContain("pattern", (await service.GetAsync("zones")).Text);

        service.Advance(12 * 3600);
        Assert.InRange((await service.GetAsync(Zone)).Number("blockedProbability"), 0, 0.15);

        (await PutTimeZoneAsync(service, "Europe/Amsterdam")).Succeeded();
        Assert.StartsWith("No pattern", (await service.GetAsync(Zone))["pattern.summary"]);
    }

    [Fact]
    public async Task A_time_zone_reads_back_and_an_unknown_one_gets_a_warning()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);

        (await PutTimeZoneAsync(service, "Asia/Tokyo")).Succeeded();
        Assert.Equal("Asia/Tokyo", (await service.GetAsync("site"))["timeZone"]);

        var answer = await PutTimeZoneAsync(service, "Mars/Olympus");
        answer.Succeeded();
        Assert.Contains("IANA time zone", answer.Text);
        Assert.Equal("UTC", (await service.GetAsync(Zone))["pattern.timeZone"]);
    }

    private static async Task<Answer> PutTimeZoneAsync(TestService service, string timeZone)
    {
        var site = JsonNode.Parse((await service.GetAsync("site")).Text);
        site["timeZone"] = timeZone;
        return await service.PutAsync("site", site);
    }
}
