using Dispatch.Planning.Sites;
using Dispatch.Service.Storage;
using Dispatch.Service.Vehicles;

namespace Dispatch.Service.Tests.Vehicles;

/// <summary>The real service with strict vehicles, on the test's clock.</summary>
internal sealed class VehicleFloor(TestService service) : IAsyncDisposable
{
    private long plannedFor;

    public TestService Service => service;

    public Premises Premises { get; } = new(service.Setup.Site);

    public Radio Radio { get; } = new(service.Clock);

    public static async Task<VehicleFloor> StartAsync(Db db = Db.Sqlite, Site site = null, params string[] settings) =>
        new(await TestService.StartAsync(db, setup => setup with { Site = site ?? setup.Site }, settings));

    public Task<StrictVehicle> AddAsync(string id, string node = "pharmacy") => AddAsync(new StrictVehicle(id, node, Premises));

    public async Task<StrictVehicle> AddAsync(StrictVehicle vehicle)
    {
        var enrolment = new { manufacturer = StrictVehicle.Manufacturer, serialNumber = vehicle.Id, capacity = 2 };
        (await service.PutAsync($"vehicles/{vehicle.Id}", enrolment)).Succeeded();
        Radio.Vehicles.Add(vehicle);
        await RunAsync(1);
        return vehicle;
    }

    public Task SubmitAsync(string task, string pickup = "pharmacy", string dropoff = "ward-1n5")
    {
        Premises.Loads[task] = pickup;
        return service.SubmitAsync(task, pickup, dropoff);
    }

    public async Task RunAsync(int seconds)
    {
        for (var second = 0; second < seconds; second++)
        {
            service.Advance(1);
            if (service.Part<FleetStore>().State.Head.PlanWantedAt is var wanted && (wanted != plannedFor || service.Now.Second % 5 == 0))
            {
                plannedFor = wanted;
                await service.PlanAsync();
            }

            await Radio.TickAsync(service.Part<Switchboard>(), service.Part<FleetStore>());
        }
    }

    public async Task UntilAsync(Func<bool> holds, int mostSeconds = 600)
    {
        for (var second = 0; !holds(); second++)
        {
            Assert.True(second < mostSeconds, $"It never happened. The log:\n{service.Log}");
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
