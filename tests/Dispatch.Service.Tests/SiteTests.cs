using System.Text.Json.Nodes;

namespace Dispatch.Service.Tests;

public class SiteTests
{
    [Fact]
    public async Task A_late_pickup_at_a_node_that_is_gone_is_refused_and_planning_goes_on()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        await service.RegisterAsync("r1", "f1-c4");
        await service.SubmitAsync("t1");
        await service.DoAsync("tasks/t1/cancel");
        var site = (await service.GetAsync("site")).Text;
        (await service.PutAsync("site", site.Replace("\"pharmacy\"", "\"dispensary\""))).Succeeded();

        var late = await service.PostAsync("tasks/t1/pickup", new { robot = "r1" });
        await service.PlanAsync();

        late.IsProblem(409, "status", "no longer has 'pharmacy'");
    }

    [Fact]
    public async Task Fields_of_a_site_that_are_not_used_are_named_in_the_answer()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        var site = (await service.GetAsync("site")).Json;
        Assert.Equal(site.ToJsonString(), (await service.PutAsync("site", site)).Json.ToJsonString());

        site["edges"][2]["closed"] = true;
        var answer = await service.PutAsync("site", site);

        Assert.EndsWith("'closed' (at edges[2]).", (string)Assert.Single(answer.Json["warnings"].AsArray()));
    }

    [Fact]
    public async Task A_site_or_map_with_too_many_values_is_refused_with_the_limit()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        var dense = $$"""{"nodes": [{{string.Concat(Enumerable.Repeat("0,", 3_000_000))}}0]}""";

        (await service.PutAsync("site", dense)).IsProblem(422, "body", "limit of 3000000 values");
        (await service.PostAsync("site/preview", dense)).IsProblem(422, "map", "limit of 3000000 values");
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_new_site_keeps_tasks_and_beliefs_and_one_that_lacks_a_node_in_use_is_refused(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.CarryAsync("r1", "t1");
        await service.ObserveAsync("lift-west", blocked: true);
        var site = (await service.GetAsync("site")).Json;
        foreach (var list in new[] { "nodes", "edges", "zones" })
        {
            site[list] = new JsonArray([.. site[list].AsArray().Reverse().Select(item => item.DeepClone())]);
        }

        site["edges"].AsArray().Add(JsonNode.Parse("""{"id": "new", "from": "pharmacy", "to": "ward-1n5", "travelSeconds": 2, "oneWay": false}"""));
        (await service.PutAsync("site", site)).Succeeded();
        await service.RestartAsync();
        await service.PlanAsync();
        Assert.Equal("pharmacy ward-1n5[-t1]", (await service.RouteAsync("r1")).Steps);
        Assert.Equal(1, (await service.GetAsync("zones/lift-west")).Number("blockedProbability"));

        var refused = await service.PutAsync("site", site.ToJsonString().Replace("\"ward-1n5\"", "\"x\"").Replace("\"pharmacy\"", "\"y\""));
        refused.IsProblem(409, "nodes", "'ward-1n5' is missing, and open task 't1'");
        refused.IsProblem(409, "nodes", "robot 'r1'");
        Assert.Equal(site.ToJsonString(), (await service.GetAsync("site")).Json.ToJsonString());
    }

    [Theory, ClassData<BothDatabases>]
    public async Task Every_fault_of_a_site_is_named_at_once_and_the_old_one_stays(Db db)
    {
        await using var service = await TestService.StartAsync(db);

        var refused = await service.PutAsync("site", """
            { "name": "bad",
              "nodes": [{"id": "a", "floor": "1", "x": 0, "y": 0}, {"id": "a", "floor": "1", "x": 0, "y": 0},
                        {"id": "b", "floor": "1", "x": 0, "y": 0}, {"id": "c", "floor": "2", "x": 0, "y": 0}],
              "edges": [{"id": "e1", "from": "a", "to": "gone", "travelSeconds": 1}, {"id": "e2", "from": "a", "to": "b", "travelSeconds": -1}] }
            """);

        refused.IsProblem(400, "nodes[1].id");
        refused.IsProblem(400, "edges[0].to", "gone");
        refused.IsProblem(400, "edges[1].travelSeconds");
        Assert.Contains("floor", refused["detail"]);
        Assert.Equal("hospital", (await service.GetAsync("site"))["name"]);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task Without_a_site_requests_say_what_to_do(Db db)
    {
        await using var service = await TestService.StartAsync(db, setup => setup with { Site = null });
        await service.PlanAsync();

        (await service.GetAsync("site")).IsProblem(404, "site", "PUT /api/v1/site");
        (await service.PostAsync("tasks", new { pickup = "a", dropoff = "b" })).IsProblem(409, "site", "PUT /api/v1/site");
        Assert.Empty((await service.GetAsync("zones")).Each("id"));
    }
}
