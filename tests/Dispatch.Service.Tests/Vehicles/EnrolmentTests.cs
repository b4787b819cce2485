using System.Text;
using System.Text.Json.Nodes;
using Dispatch.Planning;
using Dispatch.Service.Vehicles;

namespace Dispatch.Service.Tests.Vehicles;

public class EnrolmentTests
{
    [Fact]
    public async Task Malformed_messages_and_unknown_vehicles_are_counted_and_disturb_nobody()
    {
        await using var floor = await VehicleFloor.StartAsync();
        var vehicle = await floor.AddAsync("v1");
        await floor.SubmitAsync("t1");
        var sound = vehicle.StateIfDue(floor.Service.Now.AddHours(1));
        string[] malformed =
        [
            "", "null", "[]", "{}", "{\"headerId\": \n\"forged", new string('[', 5000), sound.ToJsonString()[..^9],
            With("version", "\"3.0.0\""), With("serialNumber", "\"v2\""), With("errors", "null"), With("errors", "[null]"),
            With("actionStates", """[{"actionId": null, "actionStatus": "FAILED"}]"""), With("operatingMode", "2"),
            With("timestamp", "\"noon\""), With("lastNodeId", "\"?\"").Replace("?", "\\ud800"),
            With("information", $"\"{new string('x', 1 << 20)}\""),
        ];

        Assert.All(malformed, text => Assert.False(Receive("v1", text)));
        Receive("stranger\nforged", sound.ToJsonString());
        Receive("stranger\nforged", "?");
        await floor.UntilFinishedAsync("t1");

        var metrics = (await floor.Service.GetAsync("/metrics")).Text;
        Assert.Matches($"dispatch_vda5050_received_total.*malformed.}} {malformed.Length}\\b", metrics);
        Assert.Matches("dispatch_vda5050_received_total.*unknownVehicle.} 2\\b", metrics);
        var warnings = floor.Service.Log.Split('\n').Where(line => line.Contains("is ignored", StringComparison.Ordinal));
        Assert.Collection(warnings, line => Assert.Contains("acme/v1/state", line), line => Assert.Contains("acme/stranger", line));

        bool Receive(string serialNumber, string text) =>
            floor.Service.Part<VehicleMessageRouter>()
                .Receive(FakeBroker.TopicOf(serialNumber, "state"), Encoding.UTF8.GetBytes(text), isRetained: false);

        string With(string field, string json)
        {
            var state = sound.DeepClone();
            state[field] = JsonNode.Parse(json);
            return state.ToJsonString();
        }
    }

    [Fact]
    public async Task A_vehicle_says_why_it_has_not_joined()
    {
        await using var floor = await VehicleFloor.StartAsync(settings: ["Vda5050:Broker=mqtt://127.0.0.1", "Vda5050:MapIds=2=upper"]);
        await floor.Service.PutAsync("vehicles/v1", new { manufacturer = "acme", serialNumber = "v1", capacity = 1 });
        Assert.Contains("uagv/v2/acme/v1/state", (await floor.Service.GetAsync("vehicles/v1"))["problem"]);

        var vehicle = await floor.AddAsync(
            new StrictVehicle("v1", "ward-2n1", floor.World) { Amend = state => state["lastNodeId"] = "" });
        Assert.Contains("map '2' is none of the site's floors", (await floor.Service.GetAsync("vehicles/v1"))["problem"]);

        vehicle.PushTo(5, 4, "upper");
        await floor.RunAsync(1);
        Assert.Null((await floor.Service.GetAsync("vehicles"))["items.0.problem"]);
        Assert.Equal("ward-2n1", (await floor.Service.GetAsync("robots/v1"))["node"]);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task Ids_and_names_belong_to_one_robot_each(Db db)
    {
        await using var floor = await VehicleFloor.StartAsync(db);
        var service = floor.Service;
        await floor.AddAsync("v1");
        await service.RegisterAsync("r1");

        (await Enrol("v2", "v1")).IsProblem(409, "serialNumber", "as vehicle 'v1'");
        (await Enrol("r1", "new")).IsProblem(409, "id", "another robot");
        (await Enrol("v2", "a/#")).IsProblem(400, "serialNumber", "part of a topic");
        (await service.PutAsync("robots/v1", new { node = "pharmacy", capacity = 1 })).IsProblem(409, "id", "VDA 5050");
        (await service.PostAsync("robots/v1/position", new { node = "f1-c4" })).IsProblem(409, "id", "VDA 5050");

        (await Enrol("v1", "v1")).Succeeded();
        Assert.Equal(3, (await service.GetAsync("robots/v1")).Number("capacity"));

        (await service.SendAsync(HttpMethod.Delete, "robots/v1")).Succeeded();
        await floor.RunAsync(31);
        Assert.Equal(["r1"], (await service.GetAsync("robots")).Each("id"));

        (await Enrol("v1", "v1")).Succeeded();
        await service.RestartAsync();
        await floor.RunAsync(31);
        Assert.Equal(["r1", "v1"], (await service.GetAsync("robots")).Each("id"));

        Task<Answer> Enrol(string id, string serialNumber) =>
            service.PutAsync($"vehicles/{id}", new { manufacturer = "acme", serialNumber, capacity = 3 });
    }

    [Theory]
    [InlineData("Broker", "Broker=http://127.0.0.1")]
    [InlineData("Broker", "Broker=mqtt://me:secret@127.0.0.1")]
    [InlineData("Username", "Broker=mqtt://127.0.0.1", "Password=secret")]
    [InlineData("CaFile", "Broker=mqtts://127.0.0.1", "CaFile=no-such-file.pem")]
    [InlineData("CertificateFile", "Broker=mqtts://127.0.0.1", "KeyFile=key.pem")]
    [InlineData("InterfaceName", "InterfaceName=a/b")]
    [InlineData("MapIds", "MapIds=1=a,1=b")]
    public async Task A_bad_setting_stops_the_start_by_name(string named, params string[] settings)
    {
        var refusal = await Assert.ThrowsAsync<InvalidInputException>(
            () => TestService.StartAsync(Db.Sqlite, null, [.. settings.Select(setting => $"Vda5050:{setting}")]));

        Assert.Equal($"Dispatch__Vda5050__{named}", Assert.Single(refusal.Faults).Field);
        Assert.DoesNotContain("secret", refusal.Message);
    }
}
