using System.Text.Json.Nodes;
using Dispatch.Service.Tests.Vehicles;

namespace Dispatch.Service.Tests.Releases;

/// <summary>After an upgrade, the fleet finishes the work that the release left open.</summary>
public class CarryOnTests
{
    private const int MaxVehicleSeconds = 120;
    private const int SecondsBetweenLooks = 5;

    // Where a vehicle starts that the release could never place.
    private const string SpareNode = "garage";

    [Theory, ClassData<EachReleasedDatabase>]
    public async Task Open_tasks_are_finished(string commit, Db db)
    {
        await using var upgraded = await UpgradedService.StartAsync(commit, db);
        var openTasks = await OpenTasksAsync(upgraded);
        var vehicleIds = (await upgraded.ListAsync("vehicles")).Select(IdOf).ToHashSet();

        upgraded.Service.Advance(UpgradedService.SecondsUntilNothingIsPutOff);
        await ClearBlockagesAsync(upgraded);
        await DriveRobotsAsync(upgraded, vehicleIds);
        await DriveVehiclesAsync(upgraded, vehicleIds);

        foreach (var id in openTasks.Select(IdOf))
        {
            var history = await upgraded.ListAsync($"tasks/{id}/history");
            var wasCalledBack = history.Exists(entry => (string)entry["type"] == "task.returning");
            var expected = wasCalledBack ? "cancelled" : "delivered";
            Assert.Equal((id, expected), (id, (await upgraded.Service.TaskAsync(id))["status"]));
        }
    }

    private static string IdOf(JsonNode item) => (string)item["id"];

    /// <summary>The recording marks the tasks that no robot can do by their ids.</summary>
    private static async Task<List<JsonNode>> OpenTasksAsync(UpgradedService upgraded)
    {
        var tasks = await upgraded.ListAsync("tasks");
        var open = tasks.Where(task => (string)task["status"] is not ("delivered" or "cancelled"));
        return [.. open.Where(task => !IdOf(task).StartsWith("impossible", StringComparison.Ordinal))];
    }

    private static async Task ClearBlockagesAsync(UpgradedService upgraded)
    {
        await upgraded.Service.PlanAsync();
        foreach (var zone in await upgraded.ListAsync("zones"))
        {
            await upgraded.Service.ObserveAsync(IdOf(zone), blocked: false);
        }
    }

    private static async Task DriveRobotsAsync(UpgradedService upgraded, HashSet<string> vehicleIds)
    {
        var service = upgraded.Service;
        var robots = (await upgraded.ListAsync("robots")).FindAll(robot => !vehicleIds.Contains(IdOf(robot)));
        foreach (var robot in robots)
        {
            var id = IdOf(robot);
            var position = new { node = robot["node"], edge = robot["edge"], batteryPercent = 100 };
            (await service.PostAsync($"robots/{id}/back-in-service")).Succeeded();
            (await service.PostAsync($"robots/{id}/position", position)).Succeeded();
        }

        // A round may move a task to a robot that has had its turn, so each has a second.
        foreach (var robot in robots.Concat(robots))
        {
            await service.DriveAsync(IdOf(robot));
        }
    }

    /// <summary>One vehicle still has its order from the release. The others have been restarted, and have none.</summary>
    private static async Task DriveVehiclesAsync(UpgradedService upgraded, HashSet<string> vehicleIds)
    {
        var floor = new VehicleFloor(upgraded.Service);
        var orders = upgraded.Recorded.OrdersInProgress;
        foreach (var task in await OpenTasksAsync(upgraded))
        {
            var isOnBoard = (string)task["status"] == "loaded";
            floor.World.Loads[IdOf(task)] = (string)task[isOnBoard ? "robot" : "pickup"];
        }

        foreach (var id in vehicleIds)
        {
            await SwitchOnAsync(floor, id, orders.FindAll(order => (string)order["serialNumber"] == id));
        }

        for (var seconds = 0; seconds < MaxVehicleSeconds; seconds += SecondsBetweenLooks)
        {
            await floor.RunAsync(SecondsBetweenLooks);
            if ((await OpenTasksAsync(upgraded)).Count == 0)
            {
                break;
            }
        }

        // The service must have recognised the order in progress. Otherwise it would have cancelled it, and sent another pick.
        var resumedId = (string)orders[0]["serialNumber"];
        var sentToIt = floor.Broker.Sent.Select(sent => sent.Message).Where(message => (string)message["serialNumber"] == resumedId);
        Assert.DoesNotContain(sentToIt, message => message.ToJsonString().Contains("\"pick\"", StringComparison.Ordinal));
    }

    private static async Task SwitchOnAsync(VehicleFloor floor, string id, List<JsonNode> orders)
    {
        var robot = await floor.Service.GetAsync($"robots/{id}");
        var start = robot["node"] ?? SpareNode;
        if (orders.Count > 0)
        {
            start = (string)orders[0]["nodes"][0]["nodeId"];
        }

        var vehicle = new StrictVehicle(id, start, floor.World);
        orders.ForEach(order => vehicle.Receive("order", order));
        floor.Broker.Vehicles.Add(vehicle);
    }
}
