namespace Dispatch.Service.Tests;

public class HandoverPlaceTests
{
    private const string LongCorridor = "a-b b-c:300 c-w";

    [Theory, ClassData<BothDatabases>]
    public async Task A_dropoff_far_from_its_node_is_recorded_and_its_alert_stands_until_it_is_acknowledged(Db db)
    {
        await using var service = await TestService.StartAsync(db, setup => setup with { Site = SmallSites.Of(LongCorridor) });
        await service.CarryAsync("r1", "t1", "a", "w");
        await service.MoveAsync("r1", "b");
        await service.StandAsync(400, "r1");

        Assert.Equal("delivered", (await service.DoAsync("tasks/t1/dropoff", new { robot = "r1" }))["status"]);
        await service.DoAsync("tasks/t1/dropoff", new { robot = "r1" });
        await service.RestartAsync();
        await service.StandAsync(10, "r1");

        var alerts = await service.GetAsync("alerts");
        Assert.Equal(["dropoffElsewhere"], alerts.Each("kind"));
        Assert.Contains("task 't1' at 'b', far from 'w'", alerts["items.0.message"]);

        Assert.NotNull((await service.DoAsync($"alerts/{alerts["items.0.id"]}/acknowledge"))["clearedAt"]);
        await service.PlanAsync();
        Assert.Empty(await service.AlertsAsync());
    }

    [Fact]
    public async Task A_pickup_far_from_its_node_is_recorded_with_an_alert()
    {
        await using var service = await SmallSites.StartAsync(SmallSites.Of(LongCorridor));
        await service.RegisterAsync("r1", "w");
        await service.SubmitAsync("t1", "a", "w");

        Assert.Equal("loaded", (await service.PickUpAsync("t1", "r1"))["status"]);
        Assert.Equal(["pickupElsewhere"], await service.AlertsAsync());
    }

    [Theory]
    [InlineData("c", "", 0, false), InlineData("c", "c-w", 0, false), InlineData("w", "c-w", 5, false)]
    [InlineData("a", "", 320, false), InlineData("b", "b-c", 290, false)]
    [InlineData("a", "", 20, true), InlineData("b", "b-c", 20, true)]
    public async Task Only_a_robot_that_cannot_have_got_there_raises_an_alert(string node, string edge, int secondsLater, bool alerts)
    {
        await using var service = await SmallSites.StartAsync(SmallSites.Of(LongCorridor));
        await service.CarryAsync("r1", "t1", "a", "w");
        await service.MoveAsync("r1", node, edge == "" ? null : edge);
        service.Advance(secondsLater);

        await service.DoAsync("tasks/t1/dropoff", new { robot = "r1" });

        Assert.Equal(alerts, (await service.AlertsAsync()).Contains("dropoffElsewhere"));
    }
}
