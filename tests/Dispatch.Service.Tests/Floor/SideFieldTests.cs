using System.Text.Json.Nodes;
using Dispatch.Service.Tests.Vehicles;

namespace Dispatch.Service.Tests;

/// <summary>A doubtful side field never voids a position or a heartbeat.</summary>
public class SideFieldTests
{
    [Fact]
    public async Task What_is_clear_is_used_and_the_answer_says_what_was_left_out()
    {
        (string Field, double Percent, string Warning)[] reports =
        [
            ("\"batteryPercent\": 100.4", 100, "batteryPercent: 100.4 was taken as 100"),
            ("\"batteryPercent\": \"87.5\"", 87.5, null),
            ("\"batteryPercent\": -1", 87.5, "batteryPercent: -1 was left out"),
            ("\"batteryPercent\": 250", 87.5, "batteryPercent: 250 was left out"),
            ("\"batteryPercent\": 1e999", 87.5, "batteryPercent: 1e999 was left out"),
            ("\"batteryPercent\": \"full\"", 87.5, "batteryPercent: \"full\" was left out"),
            ("\"batteryPercent\": [80]", 87.5, "batteryPercent: [80] was left out"),
            ("\"bateryPercent\": 80", 87.5, "bateryPercent: is not a field"),
            ("\"sequence\": -3, \"batteryPercent\": 86", 86, "sequence: -3 was left out"),
            ("\"sequence\": 1e30", 86, "sequence: 1e30 was left out"),
            ("\"sequence\": \"next\"", 86, "sequence: \"next\" was left out"),
        ];
        await using var service = await SmallSites.StartAsync(SmallSites.Of("a-b"));
        await service.RegisterAsync("r1", "a");
        foreach (var (index, report) in reports.Index())
        {
            var node = index % 2 == 0 ? "b" : "a";
            service.Advance(50);
            var answer = await service.DoAsync("robots/r1/position", $$"""{"node": "{{node}}", {{report.Field}}}""");
            await service.PlanAsync();

            var robot = await service.GetAsync("robots/r1");
            Assert.Equal((node, "true", report.Percent), (robot["node"], robot["online"], robot.Number("batteryPercent")));
            Assert.Equal(report.Warning, answer["warnings.0"]?[..report.Warning.Length]);
        }
    }

    [Fact]
    public async Task Nothing_is_learnt_of_a_battery_across_readings_that_were_left_out()
    {
        await using var service = await SmallSites.StartAsync(SmallSites.Of("a-b:50"));
        await service.RegisterAsync("r1", "a");
        await service.DoAsync("robots/r1/position", new { node = "a", batteryPercent = 90 });
        var assumedRates = (await service.GetAsync("robots/r1"))["batteryRates"];
        for (var trip = 0; trip < 100; trip++)
        {
            service.Advance(50);
            await service.DoAsync("robots/r1/position", new { node = trip % 2 == 0 ? "b" : "a", batteryPercent = 255 });
        }

        await service.RestartAsync();
        service.Advance(50);
        await service.DoAsync("robots/r1/position", new { node = "b", batteryPercent = 86 });

        var robot = await service.GetAsync("robots/r1");
        Assert.Equal((86, assumedRates), (robot.Number("batteryPercent"), robot["batteryRates"]));
    }

    [Theory]
    [InlineData("batteryState", """{"batteryCharge": "full", "charging": false}""", "batteryCharge")]
    [InlineData("batteryState", """{"batteryCharge": 1e999, "charging": false}""", "batteryCharge")]
    [InlineData("batteryState", """{"batteryCharge": 90, "charging": "no"}""", "charging")]
    [InlineData("agvPosition", """{"x": 0, "y": 0, "mapId": 1, "positionInitialized": true}""", "agvPosition")]
    [InlineData("loads", """[{"loadId": 7}]""", "loads")]
    [InlineData("errors", """[{"errorType": "dusty", "errorLevel": "WARNING", "errorReferences": [1]}]""", "errorReferences")]
    public async Task A_vehicle_that_garbles_a_side_field_works_on_and_staff_see_it(string field, string json, string leftOut)
    {
        await using var floor = await VehicleFloor.StartAsync();
        var vehicle = await floor.AddAsync("v1");
        vehicle.Amend = state => state[field] = JsonNode.Parse(json);
        await floor.SubmitAsync("t1");
        await floor.UntilFinishedAsync("t1");

        Assert.Empty(await floor.AlertsAsync());
        Assert.EndsWith($"left out: {leftOut}.", (await floor.Service.GetAsync("vehicles/v1"))["warning"]);

        vehicle.Amend = null;
        await floor.RunAsync(31);
        Assert.Null((await floor.Service.GetAsync("vehicles/v1"))["warning"]);
    }
}
