using System.Diagnostics.Metrics;
using Dispatch.Service.Settings;
using Dispatch.Service.Storage;
using Dispatch.Service.Tests.Faults;
using Dispatch.Service.Vehicles;
using Dispatch.Service.Vehicles.Settings;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Tests.Vehicles;

/// <summary>One replica's term as the planner, with its message router and without a host.</summary>
/// <remarks>It is also the router's logger and its source of meters.</remarks>
internal sealed class SimulatedLeader : ILogger<VehicleLog>, IMeterFactory
{
    private static readonly VehicleSettings Settings = new(new SettingsReader(new ConfigurationBuilder().Build()));

    private SimulatedLeader(Database database, TimeProvider clock)
    {
        Service = new SimulatedService(database, clock);
        Router = new(Store, Settings, SimulatedService.Settings.Fleet, new VehicleMetrics(this), new VehicleLog(clock, this), clock);
    }

    public SimulatedService Service { get; }

    public VehicleMessageRouter Router { get; }

    public FleetStore Store => Service.Store;

    /// <summary>What the router has logged and carried on from.</summary>
    public List<string> Failures { get; } = [];

    public static async Task<SimulatedLeader> StartAsync(Database database, TimeProvider clock)
    {
        var leader = new SimulatedLeader(database, clock);
        await leader.Service.LeadAsync();
        return leader;
    }

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter) =>
        Failures.Add($"{formatter(state, exception)} {exception}");

    public bool IsEnabled(LogLevel logLevel) => true;

    public IDisposable BeginScope<TState>(TState state) => null;

    public Meter Create(MeterOptions options) => new("unused");

    public void Dispose()
    {
    }
}
