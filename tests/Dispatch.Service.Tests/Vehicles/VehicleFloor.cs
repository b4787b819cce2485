using Dispatch.Planning.Sites;
using Dispatch.Service.Storage;
using Dispatch.Service.Vehicles;

namespace Dispatch.Service.Tests.Vehicles;

/// <summary>The real service with strict vehicles, on the test's clock.</summary>
internal sealed class VehicleFloor(TestService service) : IAsyncDisposable
{
    private const int SecondsBetweenRounds = 5;

    private long plannedFor;

    public TestService Service => service;

    public PhysicalWorld World { get; } = new(service.Setup.Site);

    public FakeBroker Broker { get; } = new(service.Clock);

    public static async Task<VehicleFloor> StartAsync(Db db = Db.Sqlite, Site site = null, params string[] settings) =>
        new(await TestService.StartAsync(db, setup => setup with { Site = site ?? setup.Site }, settings));

    public Task<StrictVehicle> AddAsync(string id, string node = "pharmacy") => AddAsync(new StrictVehicle(id, node, World));

    public async Task<StrictVehicle> AddAsync(StrictVehicle vehicle)
    {
        var enrolment = new { manufacturer = StrictVehicle.Manufacturer, serialNumber = vehicle.Id, capacity = 2 };
        (await service.PutAsync($"vehicles/{vehicle.Id}", enrolment)).Succeeded();
        Broker.Vehicles.Add(vehicle);
        await RunAsync(1);
        return vehicle;
    }

    public Task SubmitAsync(string task, string pickup = "pharmacy", string dropoff = "ward-1n5")
    {
        World.Loads[task] = pickup;
        return service.SubmitAsync(task, pickup, dropoff);
    }

    public async Task RunAsync(int seconds)
    {
        for (var second = 0; second < seconds; second++)
        {
            service.Advance(1);
            var wanted = service.Part<FleetStore>().State.Head.PlanWantedAt;
            var isRollingRoundDue = service.Now.Second % SecondsBetweenRounds == 0;
            if (wanted != plannedFor || isRollingRoundDue)
            {
                plannedFor = wanted;
                await service.PlanAsync();
            }

            await Broker.TickAsync(service.Part<VehicleMessageRouter>(), service.Part<FleetStore>());
        }
    }

    public async Task UntilAsync(Func<bool> holds, int maxSeconds = 600)
    {
        for (var second = 0; !holds(); second++)
        {
            Assert.True(second < maxSeconds, $"It never happened. The log:\n{service.Log}");
            await RunAsync(1);
        }
    }

    public async Task UntilFinishedAsync(string task, string status = "delivered")
    {
        await UntilAsync(() => !service.Part<FleetStore>().State.OpenTasks.ContainsKey(task));
        Assert.Equal(status, (await service.TaskAsync(task))["status"]);
    }

    public async Task<List<string>> AlertsAsync()
    {
        await service.PlanAsync();
        return [.. (await service.GetAsync("alerts")).Each("kind").Order()];
    }

    public ValueTask DisposeAsync() => service.DisposeAsync();
}
