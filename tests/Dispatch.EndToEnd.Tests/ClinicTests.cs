using System.Text.Json.Nodes;
using Dispatch.EndToEnd.Tests.Fleet;

namespace Dispatch.EndToEnd.Tests;

public sealed class ClinicTests
{
    private const string Key = "the-key-of-the-clinic-test";

    private static readonly (string Id, string Pickup, string Dropoff)[] Deliveries =
    [
        ("t1", "L1_left_nurse_center", "L2_north_counter"),
        ("t2", "L1_right_nurse_center", "L2_left_nurse_center"),
        ("t3", "L1_right_procedure", "L2_south_counter"),
        ("t4", "L2_east_counter", "L1_left_treatment_1"),
        ("t5", "L2_west_counter", "L1_right_treatment"),
        ("t6", "L2_right_nurse_center", "L1_left_nurse_center"),
    ];

    [Fact]
    public async Task Each_task_is_delivered_once_through_a_blocked_lift_and_a_killed_service()
    {
        var clinic = TestFiles.ThirdParty("maps/rmf-nav/rmf_demos__clinic.0.yaml");
        await using var dispatch = await DispatchProcess.ListenAsync(["serve", "--site", clinic], new()
        {
            ["ConnectionStrings__Dispatch"] = await PostgresServer.CreateDatabaseAsync(),
            ["Dispatch__AdminKey"] = Key,
            ["Dispatch__RollingPeriodSeconds"] = "1",
        });
        using var http = dispatch.CreateClient(Key);
        var api = new Api(http);
        var building = new Building(await api.GetAsync<SiteAnswer>("site"));
        var lifts = building.Lifts.ToList();
        Assert.Equal(2, lifts.Count);
        await StateThatOutagesLastAnHourAsync(api, lifts);

        // Both lifts are out of order, and only the robots can find that out.
        lifts.ForEach(lift => building.Block(lift.Id));
        await using var fleet = await RunningFleet.StartAsync(
            new ContractRobot(api, building, "r1", "L1_sub_waiting_area_1", capacity: 2),
            new ContractRobot(api, building, "r2", "deliveryRobot_2_charger", capacity: 2));
        foreach (var (id, pickup, dropoff) in Deliveries)
        {
            await api.PostAsync("tasks", new { id, pickup, dropoff });
        }

        await fleet.UntilAsync("a load is held up by a lift", () => !building.Handlings.IsEmpty && !building.ReportedBlockages.IsEmpty);
        await dispatch.RestartAsync();

        // The lift that the robots tried first stays blocked. The other one's controller reports its repair.
        var repaired = lifts.Single(lift => lift.Id != building.ReportedBlockages.First());
        building.Clear(repaired.Id);
        await api.PostAsync("observations", new { zone = repaired.Id, blocked = false });

        // This time the service dies with the robots in full flow.
        await fleet.UntilAsync("the first delivery", () => Dropoffs(building) > 0);
        await dispatch.RestartAsync();
        await fleet.UntilAsync("the last delivery", () => Dropoffs(building) >= Deliveries.Length);

        foreach (var (id, pickup, dropoff) in Deliveries)
        {
            var task = await api.GetAsync<TaskAnswer>($"tasks/{id}");
            Assert.Equal("delivered", task.Status);
            Assert.Equal(
                [new Handling("pickup", id, pickup, task.Robot), new Handling("dropoff", id, dropoff, task.Robot)],
                building.Handlings.Where(handling => handling.Task == id));
        }

        Assert.Equal([repaired], lifts.Where(lift => lift.Edges.Intersect(building.DrivenEdges).Any()));
        Assert.DoesNotContain(Key, dispatch.Output + dispatch.Errors);
    }

    // The map gives no means. With the assumed ones, waiting at a lift beats the long way to the other.
    private static async Task StateThatOutagesLastAnHourAsync(Api api, List<SiteZoneAnswer> lifts)
    {
        var site = await api.GetAsync<JsonNode>("site");
        foreach (var zone in site["zones"].AsArray().Where(zone => lifts.Exists(lift => lift.Id == (string)zone["id"])))
        {
            zone["meanFreeSeconds"] = TimeSpan.FromDays(7).TotalSeconds;
            zone["meanBlockedSeconds"] = TimeSpan.FromHours(1).TotalSeconds;
        }

        await api.PutAsync("site", site);
    }

    private static int Dropoffs(Building building) => building.Handlings.Count(handling => handling.Action == "dropoff");
}
