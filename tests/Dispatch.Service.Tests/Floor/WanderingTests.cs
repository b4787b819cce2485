using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rounds;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Tests;

/// <summary>Progress means getting nearer, and not reporting something.</summary>
public class WanderingTests
{
    private const string Corridor = "z-y y-x x-a a-b b-c c-d d-w";

    [Theory]
    [InlineData("b a"), InlineData("w d"), InlineData("b c d c b a"), InlineData("a/a-b b/a-b"), InlineData("a/a-b a")]
    public async Task A_robot_that_goes_round_in_circles_stalls_and_stays_stalled_until_it_gets_nearer(string cycle)
    {
        await using var service = await SmallSites.StartAsync(SmallSites.Of(Corridor), "StallSeconds=40");
        await service.CarryAsync("r1", "aboard", "a", "w");
        var places = cycle.Split(' ').Select(place => place.Split('/')).ToList();
        for (var report = 0; report < 24; report++)
        {
            var place = places[report % places.Count];
            service.Advance(10);
            await service.MoveAsync("r1", place[0], place.ElementAtOrDefault(1));
            await service.PlanAsync();
        }

        Assert.Equal(["loadStuck", "robotStalled"], await service.AlertsAsync());
        Assert.Contains((await service.GetAsync("alerts")).Each("message"), message => message.Contains("gets no nearer"));
        Assert.True((await service.TaskAsync("aboard")).Time("eta") > service.Now.AddSeconds(100));
        Assert.Empty((await service.GetAsync("alerts?cleared=true")).Each("id"));

        await service.RestartAsync();
        await service.DriveAsync("r1");
        Assert.Empty(await service.AlertsAsync());
    }

    [Fact]
    public async Task A_robot_that_drives_away_loses_its_pickup_and_does_not_win_it_back_by_moving()
    {
        await using var service = await SmallSites.StartAsync(SmallSites.Of($"{Corridor} w-far:500"), "StallSeconds=20");
        await service.RegisterAsync("r1", "c");
        await service.RegisterAsync("other", "far");
        await service.SubmitAsync("t1", "d", "w");
        await service.PlanAsync();
        foreach (var node in "b a x y z y z".Split(' '))
        {
            service.Advance(15);
            await service.MoveAsync("r1", node);
            await service.StandAsync(0, "other");
        }

        Assert.Equal("other", (await service.TaskAsync("t1"))["robot"]);
        Assert.Equal(["robotStalled"], await service.AlertsAsync());

        await service.DoAsync("robots/r1/back-in-service");
        Assert.Equal("false", (await service.GetAsync("robots/r1"))["stalled"]);
    }

    [Theory, InlineData("a", "a"), InlineData("a", "b")]
    public async Task Registering_again_and_again_is_no_progress(string first, string second)
    {
        await using var service = await SmallSites.StartAsync(SmallSites.Of(Corridor), "StallSeconds=40");
        await service.CarryAsync("r1", "aboard", "a", "w");
        for (var boot = 0; boot < 12; boot++)
        {
            service.Advance(10);
            await service.RegisterAsync("r1", boot % 2 == 0 ? first : second);
            await service.PlanAsync();
        }

        Assert.Equal(["loadStuck", "robotStalled"], await service.AlertsAsync());
    }

    [Fact]
    public async Task Reporting_a_blockage_elsewhere_is_no_excuse_and_one_restart_gives_another_chance()
    {
        await using var service = await SmallSites.StartAsync(SmallSites.Of(Corridor), "StallSeconds=40");
        await service.CarryAsync("r1", "aboard", "a", "w");
        for (var report = 0; report < 6; report++)
        {
            await service.DoAsync("observations", new { edge = "x-a", blocked = true, robot = "r1" });
            await service.StandAsync(10, "r1");
        }

        Assert.Contains((await service.GetAsync("alerts")).Each("message"), message => message.Contains("no blockage on its way."));
        await service.RegisterAsync("r1", "a");
        await service.PlanAsync();
        Assert.Empty(await service.AlertsAsync());
    }

    [Fact]
    public async Task A_robot_that_ignores_a_top_up_is_stuck_until_it_moves_but_has_not_stalled()
    {
        await using var service = await SmallSites.StartAsync(SmallSites.Of(Corridor, "w"));
        await service.RegisterAsync("r1", "a");
        await service.DoAsync("robots/r1/position", new { node = "a", batteryPercent = 50 });
        await service.PlanAsync();
        Assert.EndsWith("w[charge]", (await service.RouteAsync("r1")).Steps);

        await service.StandAsync(50, "r1");
        Assert.False(IsStuck());
        await service.StandAsync(55, "r1");
        Assert.True(IsStuck());
        await service.StandAsync(55, "r1");
        Assert.True(IsStuck());
        Assert.Empty(await service.AlertsAsync());

        await service.MoveAsync("r1", "b");
        Assert.False(IsStuck());

        bool IsStuck()
        {
            var state = service.Part<FleetStore>().State;
            return new Snapshots(state.Graph, new FleetSettings()).Take(state, service.Now).Robots[0].IsStuck;
        }
    }
}
