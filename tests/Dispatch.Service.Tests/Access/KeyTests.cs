namespace Dispatch.Service.Tests;

public class KeyTests
{
    [Theory, ClassData<BothDatabases>]
    public async Task A_key_is_shown_once_and_works_until_it_is_revoked(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        var key = await service.BecomeAsync("ward", "north", "desk");
        await service.RestartAsync();
        var me = await service.GetAsync("me");
        Assert.Equal(("desk", "ward", "north"), (me["name"], me["role"], me["subject"]));

        service.Key = TestService.AdminKey;
        Assert.DoesNotContain(key, (await service.GetAsync("keys")).Text + (await service.GetAsync("audit")).Text + service.Log);
        (await service.SendAsync(HttpMethod.Delete, "keys/desk")).Succeeded();
        (await service.PostAsync("keys", new { id = "desk", role = "staff" })).IsProblem(409, "id", "taken");
        (await service.PostAsync("keys", new { id = "admin", role = "staff" })).IsProblem(409, "id", "taken");
        (await service.PostAsync("keys", new { role = "ward" })).IsProblem(422, "subject", "missing");
        (await service.PostAsync("keys", new { id = "no-role" })).IsProblem(400, "role", "missing");

        await service.RestartAsync();
        service.Key = key;
        (await service.GetAsync("me")).IsProblem(401, "Authorization", "revoked");
    }

    [Fact]
    public async Task Another_replica_knows_a_key_and_its_revocation_at_once()
    {
        await using var first = await TestService.StartAsync(Db.Postgres);
        await using var second = await TestService.StartAsync(Db.Sqlite, _ => first.Setup);
        second.Key = await first.BecomeAsync("staff", id: "porter");
        await second.SubmitAsync("t1");

        first.Key = TestService.AdminKey;
        (await first.SendAsync(HttpMethod.Delete, "keys/porter")).Succeeded();

        // Neither replica listens for notifications here, so the second's state is stale when the write arrives.
        (await second.PostAsync("tasks/t1/cancel")).IsProblem(401, "Authorization", "revoked");
        Assert.Equal("queued", (await first.TaskAsync("t1"))["status"]);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task The_audit_trail_holds_what_staff_and_admins_did(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.BecomeAsync("robot", "r1");
        await service.RegisterAsync("r1");
        await service.BecomeAsync("ward", "north");
        await service.SubmitAsync("t1");
        await service.BecomeAsync("staff", id: "porter");
        (await service.PostAsync("tasks/t1/cancel")).Succeeded();
        await service.ObserveAsync("lift-west", true);
        (await service.SendAsync(HttpMethod.Delete, "robots/r1")).Succeeded();

        service.Key = TestService.AdminKey;
        var page = await service.GetAsync("audit?limit=3");
        var rest = await service.GetAsync($"audit?cursor={page["next"]}");

        Assert.Equal(["key.created", "key.created", "key.created"], page.Each("type"));
        Assert.Equal(["porter", "porter", "porter"], rest.Each("actor"));
        Assert.Equal(("task.cancelled", "t1", "staff"), (rest["items.0.type"], rest["items.0.task"], rest["items.0.role"]));
        Assert.Equal(rest.Text, (await service.GetAsync("audit?actor=porter")).Text);
    }
}
