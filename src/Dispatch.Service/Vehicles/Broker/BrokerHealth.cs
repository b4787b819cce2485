using Dispatch.Service.Storage;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Dispatch.Service.Vehicles.Broker;

/// <summary>A broker that is away degrades the service but leaves it ready: wards and other robots go on without it.</summary>
internal sealed class BrokerHealth(FleetStore store) : IHealthCheck
{
    private volatile bool isConnected;

    public bool IsConnected
    {
        get => isConnected;
        set => isConnected = value;
    }

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(
            !store.IsLeader ? HealthCheckResult.Healthy("Standing by: only the planner connects.")
            : IsConnected ? HealthCheckResult.Healthy("It is connected.")
            : HealthCheckResult.Degraded("It is not connected; the log says why."));
}
