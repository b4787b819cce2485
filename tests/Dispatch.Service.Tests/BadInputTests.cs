using Dispatch.Planning;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Tests;

public class BadInputTests
{
    private static readonly (string Request, string Body, int Status, string Field, string Cause)[] Refusals =
    [
        ("POST tasks", "{}", 400, "dropoff", ""),
        ("POST tasks", """{"pickup": 7, "dropoff": "pharmacy"}""", 400, "pickup", ""),
        ("POST tasks", """{"pickup": "nowhere", "dropoff": "pharmacy"}""", 422, "pickup", "no node 'nowhere'"),
        ("POST tasks", """{"pickup": "pharmacy", "dropoff": "pharmacy"}""", 422, "dropoff", "same node"),
        ("POST tasks", """{"pickup": "f1-c0", "dropoff": "pharmacy", "load": 0}""", 400, "load", "at least 1"),
        ("POST tasks", """{"pickup": "f1-c0", "dropoff": "pharmacy", "priority": "asap"}""", 400, "priority", "stat"),
        ("POST tasks", """{"pickup": "f1-c0", "dropoff": "pharmacy", "deadline": "2026-03-02T09:00:00"}""", 400, "deadline", "offset"),
        ("POST tasks", """{"pickup": "f1-c0", "dropoff": "pharmacy", "id": "a/b"}""", 422, "id", "slash"),
        ("POST tasks", """{"pickup": "f1-c0", "dropoff": "pharmacy", "prioirty": "stat"}""", 400, "prioirty", "did you mean 'priority'"),
        ("POST tasks", """{"pickup": "f1-c0", "dropoff": "pharmacy", "ready_at": "2026-03-02T09:00:00Z"}""", 400, "ready_at", "'readyAt'"),
        ("POST tasks/t1/dropoff", """{"robot": "r1"}""", 409, "status", "queued"),
        ("POST tasks/t1/pickup", """{"robot": "r9"}""", 422, "robot", "no robot 'r9'"),
        ("POST tasks/t9/cancel", null, 404, "id", "no task 't9'"),
        ("PUT robots/r2", """{"node": "nowhere", "capacity": 1}""", 422, "node", "nowhere"),
        ("PUT robots/r2", """{"node": "pharmacy", "capacity": -1}""", 400, "capacity", "at least 1"),
        ("POST robots/r9/position", """{"node": "pharmacy"}""", 404, "id", "register"),
        ("POST robots/r1/position", """{"node": "pharmacy", "edge": "f1-c0~f1-c1"}""", 422, "edge", "does not lead"),
        ("POST observations", """{"blocked": true}""", 400, "zone", "missing"),
        ("POST observations", """{"zone": "lift-west"}""", 400, "blocked", ""),
        ("POST observations", """{"zone": "attic", "blocked": true}""", 422, "zone", "attic"),
        ("GET tasks?status=lost", null, 400, "status", "queued, assigned"),
        ("GET tasks?limit=many", null, 400, "limit", "whole number"),
        ("GET tasks?cursor=x", null, 400, "cursor", "next"),
        ("GET robots/r1/route?waitSeconds=soon", null, 400, "waitSeconds", "number"),
        ("GET nothing", null, 404, "path", "no route"),
        ("DELETE site", null, 405, "path", "PUT"),
    ];

    [Theory, ClassData<BothDatabases>]
    public async Task A_refusal_names_the_field_and_the_cause_and_changes_nothing(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.RegisterAsync("r1");
        await service.SubmitAsync("t1");
        var before = service.Part<FleetStore>().State;

        foreach (var (request, body, status, field, cause) in Refusals)
        {
            (await service.SendAsync(new HttpMethod(request.Split(' ')[0]), request.Split(' ')[1], body)).IsProblem(status, field, cause);
        }

        Assert.Contains("line 2", (await service.PostAsync("tasks", "{\n\"pickup\": }"))["detail"]);
        Assert.Same(before, service.Part<FleetStore>().State);
    }

    [Fact]
    public async Task Every_bad_setting_is_named()
    {
        var refusal = await Assert.ThrowsAsync<InvalidInputException>(
            () => TestService.StartAsync(Db.Sqlite, null, "RobotTimeoutSeconds=-1", "LogFormat=xml"));

        Assert.Contains("Dispatch__RobotTimeoutSeconds: must be a number", refusal.Message);
        Assert.Contains("Dispatch__LogFormat: must be one of text, json", refusal.Message);
    }

    [Theory]
    [InlineData("http://127.0.0.1:50x0")]
    [InlineData("5080")]
    [InlineData("ftp://127.0.0.1:5080")]
    public void A_mistyped_address_is_refused(string url) => Assert.Throws<InvalidInputException>(() => Hosting.ListenUrls.Check(url));
}
