using Dispatch.EndToEnd.Tests.Fleet;

namespace Dispatch.EndToEnd.Tests;

public sealed class DurabilityTests
{
    private const string Key = "the-key-of-the-durability-test";

    [Fact]
    public async Task What_SQLite_acknowledged_outlives_a_kill_and_deliveries_go_on()
    {
        await using var dispatch = await DispatchProcess.ListenAsync(["serve"], new()
        {
            ["Dispatch__AdminKey"] = Key,
            ["Dispatch__RollingPeriodSeconds"] = "1",
        });
        using var http = dispatch.CreateClient(Key);
        var api = new Api(http);
        await api.PutAsync("site", Corridor.Site);
        var building = new Building(await api.GetAsync<SiteAnswer>("site"));
        building.Block("door");
        var robot = new ContractRobot(api, building, "r1", "pharmacy", capacity: 1);
        await using (var fleet = await RunningFleet.StartAsync(robot))
        {
            await api.PostAsync("tasks", new { id = "on-board", pickup = "pharmacy", dropoff = "ward" });
            await fleet.UntilAsync("the robot waits at the door", () => robot.Route?.State == "waiting");
        }

        await api.PostAsync("tasks", new { id = "last-write", pickup = "ward", dropoff = "pharmacy" });

        await dispatch.RestartAsync();

        Assert.Equal(new TaskAnswer("on-board", "loaded", "r1"), await api.GetAsync<TaskAnswer>("tasks/on-board"));
        Assert.Equal("last-write", (await api.GetAsync<TaskAnswer>("tasks/last-write")).Id);
        Assert.Equal(new RobotAnswer("r1", "hall", 1), await api.GetAsync<RobotAnswer>("robots/r1"));

        // Had the observation been lost, this would be the long-run share: 10,000 / (90,000 + 10,000) = 0.1.
        Assert.InRange((await api.GetAsync<ZoneAnswer>("zones/door")).BlockedProbability, 0.9, 1);

        building.Clear("door");
        await using var resumed = await RunningFleet.StartAsync(robot);
        await resumed.UntilAsync("both are delivered", () => building.Handlings.Count >= 4);
        Assert.Equal(
            [("pickup", "on-board"), ("dropoff", "on-board"), ("pickup", "last-write"), ("dropoff", "last-write")],
            building.Handlings.Select(handling => (handling.Action, handling.Task)));
    }
}
