using System.Text.RegularExpressions;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Access;
using Dispatch.Service.Callers;
using Dispatch.Service.Http;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;

namespace Dispatch.Service.Tests;

public class RoleTests
{
    private static readonly Dictionary<string, string> BesideTheAdmin = new()
    {
        ["GET site"] = "staff viewer ward robot",
        ["PUT site"] = "",
        ["GET robots"] = "staff viewer",
        ["GET robots/{id}"] = "staff viewer robot",
        ["PUT robots/{id}"] = "staff robot",
        ["DELETE robots/{id}"] = "staff",
        ["POST robots/{id}/position"] = "robot",
        ["GET robots/{id}/route"] = "staff viewer robot",
        ["GET vehicles"] = "staff viewer",
        ["GET vehicles/{id}"] = "staff viewer",
        ["PUT vehicles/{id}"] = "staff",
        ["DELETE vehicles/{id}"] = "staff",
        ["POST observations"] = "staff robot sensor",
        ["GET observations"] = "staff viewer",
        ["GET zones"] = "staff viewer robot",
        ["GET zones/{id}"] = "staff viewer robot",
        ["POST tasks"] = "staff ward",
        ["POST task-lists"] = "staff ward",
        ["GET tasks"] = "staff viewer ward",
        ["GET tasks/{id}"] = "staff viewer ward",
        ["POST tasks/{id}/cancel"] = "staff ward",
        ["POST tasks/{id}/pickup"] = "staff robot",
        ["POST tasks/{id}/dropoff"] = "staff robot",
        ["GET me"] = "staff viewer ward robot sensor",
        ["POST keys"] = "",
        ["GET keys"] = "",
        ["DELETE keys/{id}"] = "",
        ["GET audit"] = "",
    };

    [Fact]
    public async Task Every_route_has_a_rule_and_admits_only_its_roles()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        var routes = service.Part<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            .Where(route => route.RoutePattern.RawText.StartsWith(Api.Prefix, StringComparison.Ordinal))
            .SelectMany(route => route.Metadata.GetMetadata<HttpMethodMetadata>().HttpMethods.Select(method =>
                (Method: method, Path: route.RoutePattern.RawText[Api.Prefix.Length..]
                    .Trim('/'), Rule: route.Metadata.GetMetadata<AccessRule>())))
            .ToList();
        Assert.Empty(BesideTheAdmin.Keys.Except(routes.Select(route => $"{route.Method} {route.Path}")));
        Assert.Empty(routes.Where(route => route.Rule is null).Select(route => $"{route.Method} {route.Path}"));

        foreach (var role in Enum.GetValues<Role>().Select(ApiNames.Of).Append(null))
        {
            service.Key = role is null ? null : await service.BecomeAsync(role, role is "ward" or "robot" ? "1" : null);
            foreach (var (method, path, rule) in routes)
            {
                var allowed = BesideTheAdmin.GetValueOrDefault($"{method} {path}")?.Split(' ') ?? rule.Roles.Select(ApiNames.Of);
                var status = (await service.SendAsync(new HttpMethod(method), Regex.Replace(path, "{.*?}", "1"))).Status;
                var asExpected = role is null ? status == 401
                    : role == "admin" || allowed.Contains(role) ? status is not (401 or 403 or >= 500)
                    : status == 403;

                Assert.True(asExpected, $"{method} {path} as {role}: {status}");
                Assert.True(role != "viewer" || method == "GET" || status == 403, $"A viewer may {method} {path}.");
            }
        }
    }

    [Fact]
    public async Task A_route_with_no_rule_is_refused_even_to_an_admin()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        var check = new RoleCheck(_ => Task.CompletedTask, service.Part<FleetStore>(), service.Part<Database>());
        var context = new DefaultHttpContext();
        context.SetEndpoint(new RouteEndpoint(_ => Task.CompletedTask, RoutePatternFactory.Parse("/api/v1/new"), 0, null, null));
        CurrentCaller.Value = Caller.ConfiguredAdmin;

        await Assert.ThrowsAsync<ForbiddenException>(() => check.InvokeAsync(context));
    }

    [Fact]
    public async Task A_robot_acts_only_as_itself_and_a_gateway_as_any()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        await service.CarryAsync("r2", "t1");

        await service.BecomeAsync("robot", "r1");
        await service.RegisterAsync("r1");
        await service.ObserveAsync("lift-west", true, "r1");
        (await service.GetAsync("robots/r2/route")).IsProblem(403, "id", "only as robot 'r1'");
        (await service.PutAsync("robots/R1", new { node = "pharmacy", capacity = 1 })).IsProblem(403, "id");
        (await service.PostAsync("robots/r2/position", new { node = "pharmacy" })).IsProblem(403, "id");
        (await service.PostAsync("tasks/t1/pickup", new { robot = "r2" })).IsProblem(403, "robot");
        (await service.PostAsync("tasks/t1/dropoff", new { robot = "r2" })).IsProblem(403, "robot");
        (await service.PostAsync("observations", new { zone = "lift-west", blocked = false, robot = "r2" })).IsProblem(403, "robot");

        await service.BecomeAsync("sensor");
        await service.ObserveAsync("lift-west", false);
        (await service.PostAsync("observations", new { zone = "lift-west", blocked = true, robot = "r2" })).IsProblem(403, "robot");

        await service.BecomeAsync("robot");
        await service.MoveAsync("r1", "pharmacy");
        await service.DriveAsync("r2");
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_ward_sees_only_its_own_tasks(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.SubmitAsync("by-admin");
        await service.BecomeAsync("ward", "north");
        await service.SubmitAsync("open");
        await service.SubmitAsync("finished");
        (await service.PostAsync("tasks/finished/cancel")).Succeeded();

        await service.BecomeAsync("ward", "south");
        await service.SubmitAsync("own");
        Assert.Equal(["own"], (await service.GetAsync("tasks")).Each("id"));
        foreach (var id in new[] { "open", "finished", "by-admin" })
        {
            Assert.Equal((await service.GetAsync("tasks/absent")).Text.Replace("absent", id), (await service.GetAsync($"tasks/{id}")).Text);
            (await service.PostAsync($"tasks/{id}/cancel")).IsProblem(404, "id");
            var same = await service.PostAsync("tasks", new { id, pickup = "pharmacy", dropoff = "ward-1n5" });
            same.IsProblem(409, "id", "taken");
            Assert.Equal(same.Text, (await service.PostAsync("tasks", new { id, pickup = "pharmacy", dropoff = "ward-2n5" })).Text);
        }

        await service.BecomeAsync("ward", "north");
        Assert.Equal(["queued", "cancelled"], (await service.GetAsync("tasks")).Each("status"));
        Assert.Equal(200, (await service.SubmitAsync("finished")).Status);
        Assert.Equal("cancelled", (await service.TaskAsync("finished"))["status"]);
    }
}
