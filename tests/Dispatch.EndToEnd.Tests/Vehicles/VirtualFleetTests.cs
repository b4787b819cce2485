using System.Text.Json.Nodes;
using Dispatch.EndToEnd.Tests.Fleet;
using Dispatch.EndToEnd.Tests.Replicas;

namespace Dispatch.EndToEnd.Tests.Vehicles;

public sealed class VirtualFleetTests
{
    // The corridor between the two nurse centres of the lower floor. The other one, on the far side, is over a minute longer.
    private const string Corridor = "L1-e80";

    private static readonly (string Id, string Pickup, string Dropoff)[] Deliveries =
    [
        ("t1", "L1_right_nurse_center", "L1_left_nurse_center"),
        ("t2", "L1_right_procedure", "L2_north_counter"),
        ("t3", "L1_left_treatment_1", "L2_west_counter"),
        ("t4", "L2_east_counter", "L1_right_treatment"),
    ];

    [Fact]
    public async Task Another_projects_vehicles_cross_the_clinic_through_a_blockage_a_charge_and_restarts()
    {
        var clinic = TestFiles.ThirdParty("maps/rmf-nav/rmf_demos__clinic.0.yaml");
        VirtualVehicle.RequireNode();
        await using var broker = new Mosquitto();
        await broker.StartAsync("allow_anonymous true");
        using var eavesdropper = new Eavesdropper();
        await eavesdropper.JoinAsync(broker);
        await using var replica = await Replica.StartAsync(
            await PostgresServer.CreateDatabaseAsync(), ("Vda5050__Broker", broker.Url), ("Vda5050__BlockedAfterSeconds", "1"),
            ("Vda5050__RetrySeconds", "2"));
        var (api, site) = (replica.Api, Path.Combine(broker.Folder, "clinic.json"));
        await using (var import = DispatchProcess.Start(["import", clinic, "--out", site]))
        {
            Assert.Equal(0, await import.WaitForExitAsync());
        }

        await api.PutAsync("site", JsonNode.Parse(await File.ReadAllTextAsync(site)));
        using var full = await StartAsync("full", "L1_right_nurse_center", batteryPercent: 100);
        using var low = await StartAsync("low", "L1_sub_waiting_area_4", batteryPercent: 10);
        VirtualVehicle[] both = [full, low];
        Array.ForEach(both, vehicle => vehicle.Tell($"block {Corridor}"));
        await replica.UntilAsync("both have joined", async () => (await api.GetAsync<JsonNode>("robots"))["items"].AsArray().Count == 2);

        await SubmitAsync(Deliveries[..1]);
        await UntilSaidAsync("drop t1");
        await SubmitAsync(Deliveries[1..]);
        await UntilSaidAsync("pick t2");
        await replica.Process.RestartAsync();
        await UntilSaidAsync("pick t4");
        await broker.StartAsync("allow_anonymous true");
        await eavesdropper.JoinAsync(broker);

        foreach (var (id, pickup, dropoff) in Deliveries)
        {
            await UntilAsync($"{id} is delivered", async () => (await api.GetAsync<TaskAnswer>($"tasks/{id}")).Status == "delivered");
            await UntilSaidAsync($"drop {id}");
            Assert.Equal([$"pick {id} at {pickup}", $"drop {id} at {dropoff}"], Said().Where(line => line.Contains($" {id} at ")));
        }

        Assert.Contains($"blocked on {Corridor}", Said());
        Assert.True((bool)(await api.GetAsync<JsonNode>($"zones/edge:{Corridor}"))["lastSeenBlocked"]);
        Assert.Equal(["startCharging", "stopCharging"], low.Lines.Select(line => line.Split(' ')[0]).Where(IsAction).Take(2));
        Assert.Contains(low.Lines, line => line.StartsWith("drop", StringComparison.Ordinal));
        Assert.NotEmpty(eavesdropper.Heard);
        Assert.All(eavesdropper.Heard, heard => Vda5050Schemas.Check(heard.Subtopic, heard.Payload));

        // The broker publishes its last will.
        full.Kill();
        await UntilAsync("staff are alerted", async () => (await api.GetAsync<JsonNode>("alerts")).ToJsonString().Contains("robotOffline"));

        async Task<VirtualVehicle> StartAsync(string id, string node, int batteryPercent)
        {
            await api.PutAsync($"vehicles/{id}", new { manufacturer = "acme", serialNumber = id, capacity = 1 });
            return new VirtualVehicle(
                id, "--broker", broker.Url, "--site", site, "--at", node, "--battery-percent", $"{batteryPercent}",
                "--time-lapse", "60", "--charge-hours", "0.1");
        }

        Task SubmitAsync(IEnumerable<(string Id, string Pickup, string Dropoff)> tasks) =>
            Task.WhenAll(tasks.Select(task => api.PostAsync("tasks", new { task.Id, task.Pickup, task.Dropoff })));

        IEnumerable<string> Said() => both.SelectMany(vehicle => vehicle.Lines);

        Task UntilSaidAsync(string start) =>
            UntilAsync(start, () => Task.FromResult(Said().Any(line => line.StartsWith(start, StringComparison.Ordinal))));

        async Task UntilAsync(string goal, Func<Task<bool>> reached)
        {
            if (await Record.ExceptionAsync(() => replica.UntilAsync(goal, reached)) is { } failure)
            {
                Assert.Fail($"{failure.Message}\n{string.Join('\n', Said())}\n{await api.GetAsync<JsonNode>("vehicles")}");
            }
        }

        static bool IsAction(string word) => word is "startCharging" or "stopCharging" or "pick" or "drop";
    }

    [Fact]
    public async Task A_standby_takes_over_a_vehicle_from_a_frozen_planner()
    {
        var site = TestFiles.InRepository("samples/sites/hospital.json");
        VirtualVehicle.RequireNode();
        await using var broker = new Mosquitto();
        await broker.StartAsync("allow_anonymous true");
        await using var pair = await ReplicaPair.StartAsync(await PostgresServer.CreateDatabaseAsync(), ("Vda5050__Broker", broker.Url));
        var api = pair.Standby.Api;
        await api.PutAsync("site", JsonNode.Parse(await File.ReadAllTextAsync(site)));
        await api.PutAsync("vehicles/v1", new { manufacturer = "acme", serialNumber = "v1", capacity = 1 });
        using var vehicle = new VirtualVehicle("v1", "--broker", broker.Url, "--site", site, "--time-lapse", "30");
        await api.PostAsync("tasks", new { id = "t1", pickup = "pharmacy", dropoff = "ward-2n5" });
        await pair.Standby.UntilAsync("the pick", () => Task.FromResult(vehicle.Lines.Contains("pick t1 at pharmacy")));

        await pair.Planner.Process.FreezeAsync();
        await pair.Standby.Process.WaitForOutputAsync("Connected to the broker");
        await pair.Planner.Process.ThawAsync();

        await pair.Standby.UntilAsync("t1 is delivered", async () => (await api.GetAsync<TaskAnswer>("tasks/t1")).Status == "delivered");
        await pair.Standby.UntilAsync("the drop", () => Task.FromResult(vehicle.Lines.Contains("drop t1 at ward-2n5")));
        Assert.Equal(2, vehicle.Lines.Count(line => line.Contains(" t1 at ")));
        Assert.DoesNotContain("no connection to the broker", pair.Standby.Process.Output);
    }
}
