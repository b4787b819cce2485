using System.Globalization;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rounds;
using Dispatch.Fleet.State;
using Dispatch.Planning.Sites;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Tests;

public class LearningTests
{
    [Theory, ClassData<BothDatabases>]
    public async Task What_is_learnt_is_shown_and_survives_a_restart_and_a_new_site(Db db)
    {
        await using var service = await StartAsync(db);
        await service.PlanAsync();
        Assert.Equal("assumed", (await service.GetAsync("zones/z0"))["meanBlocked.source"]);

        await WatchAsync(service, "z0");
        var learnt = await service.GetAsync("zones/z0");
        Assert.Equal("learnt", learnt["meanBlocked.source"]);
        Assert.InRange(learnt.Number("meanBlockedSeconds"), 20, 60);
        Assert.InRange(40, learnt.Number("meanBlocked.lowSeconds"), learnt.Number("meanBlocked.highSeconds"));
        Assert.Equal(("72", "11", "710"), (learnt["evidence.observations"], learnt["evidence.changes"], learnt["evidence.watchedSeconds"]));

        await service.RestartAsync();
        Assert.Equal(learnt.Text, (await service.GetAsync("zones/z0")).Text);

        var site = service.Setup.Site;
        (await service.PutAsync("site", Formats.Sites.SiteJson.Write(site with { Zones = [.. site.Zones.Reverse()] }))).Succeeded();
        await service.PlanAsync();
        Assert.Equal(learnt.Text, (await service.GetAsync("zones/z0")).Text);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_stated_mean_wins_and_two_hundred_unseen_zones_lean_on_the_pool(Db db)
    {
        await using var service = await StartAsync(db);
        await WatchAsync(service, "half");

        var half = await service.GetAsync("zones/half");
        Assert.Equal(("stated", "90", "learnt"), (half["meanFree.source"], half["meanFreeSeconds"], half["meanBlocked.source"]));
        var unseen = await service.GetAsync("zones/z199");
        Assert.Equal(("0", "72"), (unseen["evidence.observations"], unseen["pooledEvidence.observations"]));
        Assert.InRange(unseen.Number("meanBlockedSeconds"), 20, 100);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_long_blockage_is_remembered_across_a_restart_until_it_clears(Db db)
    {
        await using var service = await StartAsync(db);
        var since = service.Now;
        await service.ObserveAsync("z0", blocked: true);
        Assert.InRange((await service.GetAsync("zones/z0")).Number("forecastWaitSeconds"), 200, 400);

        service.Advance(4000);
        (await service.PostAsync("observations", new { zone = "z0", blocked = true, continuous = true })).Succeeded();
        var stuck = await service.GetAsync("zones/z0");
        Assert.InRange(stuck.Number("forecastWaitSeconds"), 1000, 10_000);
        Assert.Equal(stuck.Number("meanBlockedSeconds"), stuck.Number("expectedWaitSeconds"));
        Assert.Equal(since, DateTimeOffset.Parse(stuck["blockedSince"], CultureInfo.InvariantCulture));

        await service.RestartAsync();
        Assert.Equal(stuck.Text, (await service.GetAsync("zones/z0")).Text);

        await service.ObserveAsync("z0", blocked: false);
        Assert.Equal(0, (await service.GetAsync("zones/z0")).Number("forecastWaitSeconds"), 1e-6);
        Assert.Null(service.Part<FleetStore>().State.Zones["z0"].BlockedSince);
    }

    [Fact]
    public async Task Neither_a_stale_report_nor_a_fit_is_a_sighting_and_a_quiet_round_writes_nothing()
    {
        await using var service = await StartAsync(Db.Sqlite);
        await service.ObserveAsync("z0", blocked: true);
        service.Advance(60);
        await service.ObserveAsync("z0", blocked: false);
        var store = service.Part<FleetStore>();
        var seen = store.State;

        (await service.PostAsync("observations", new { zone = "z0", blocked = true, observedAt = service.Now.AddSeconds(-5) })).Succeeded();
        await service.PlanAsync();
        var fitted = store.State;
        await service.PlanAsync();

        Assert.Equal(2, fitted.Zones["z0"].Evidence.Size.Observations);
        Assert.NotNull(fitted.Zones["z0"].Estimate);
        Assert.False(HasSightingsSince(seen));
        Assert.True(HasSightingsSince(seen with { Zones = [] }));
        Assert.Same(fitted.Zones, store.State.Zones);

        bool HasSightingsSince(FleetState planned)
        {
            var snapshots = new Snapshots(fitted.Graph, new FleetSettings());
            snapshots.MarkPlanned(snapshots.Take(planned, service.Now));
            return snapshots.Take(fitted, service.Now).Observed;
        }
    }

    [Theory]
    [InlineData("off", "assumed")]
    [InlineData("pooled-mle", "learnt")]
    [InlineData("pooled-map", "learnt")]
    public async Task Another_estimator_replaces_what_was_learnt_per_zone(string estimator, string source)
    {
        await using var service = await StartAsync(Db.Sqlite);
        await WatchAsync(service, "z0");

        service.Setup =
            service.Setup with { Settings = new Dictionary<string, string>(service.Setup.Settings) { ["Dispatch:Estimator"] = estimator } };
        await service.RestartAsync();
        await service.PlanAsync();

        var (watched, unseen) = (await service.GetAsync("zones/z0"), await service.GetAsync("zones/z1"));
        Assert.Equal((source, "72"), (watched["meanBlocked.source"], watched["evidence.observations"]));
        Assert.Equal(unseen["meanBlockedSeconds"], watched["meanBlockedSeconds"]);
    }

    private static Task<TestService> StartAsync(Db db)
    {
        var site = new Site(
            "corridor",
            [.. Enumerable.Range(0, 202).Select(i => new Node($"n{i}", "1", i, 0, []))],
            [.. Enumerable.Range(0, 201).Select(i => new Edge($"e{i}", $"n{i}", $"n{i + 1}", 1))],
            [.. Enumerable.Range(0, 200).Select(i => new Zone($"z{i}", [$"e{i}"])), new Zone("half", ["e200"], MeanFreeSeconds: 90)]);
        return TestService.StartAsync(db, setup => setup with { Site = site });
    }

    /// <summary>Six times free for 80 s and blocked for 40 s, seen every 10 s.</summary>
    private static async Task WatchAsync(TestService service, string zone)
    {
        for (var look = 0; look < 72; look++)
        {
            await service.ObserveAsync(zone, blocked: look % 12 >= 8);
            service.Advance(10);
        }

        await service.PlanAsync();
    }
}
