using Dispatch.Service.Replicas;
using Dispatch.Service.Vehicles.Settings;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Vehicles.Broker;

/// <summary>Sets up the connection to the vehicles' MQTT broker, which the leader holds.</summary>
internal static class BrokerSetup
{
    /// <param name="settings">Null if no broker is named, which leaves VDA 5050 off.</param>
    public static void AddBroker(this IServiceCollection services, BrokerSettings? settings)
    {
        if (settings is null)
        {
            return;
        }

        services.AddSingleton(settings);
        services.AddSingleton<BrokerHealth>();
        services.AddLeaderWork<BrokerLink>();
        services.AddHealthChecks().AddCheck<BrokerHealth>("broker");
    }
}
