using Dispatch.Service.Storage;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Dispatch.Service.Vehicles.Broker;

/// <summary>
/// The health check of the link to the MQTT broker. Losing the link degrades the service but leaves it ready, since wards and HTTP robots
/// can go on.
/// </summary>
internal sealed class BrokerHealth(FleetStore store) : IHealthCheck
{
    private volatile bool isConnected;

    public bool IsConnected
    {
        get => isConnected;
        set => isConnected = value;
    }

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(Check());

    private HealthCheckResult Check()
    {
        if (!store.IsLeader)
        {
            return HealthCheckResult.Healthy("Standing by: only the planner connects.");
        }

        if (IsConnected)
        {
            return HealthCheckResult.Healthy("It is connected.");
        }

        return HealthCheckResult.Degraded("It is not connected; the log says why.");
    }
}
