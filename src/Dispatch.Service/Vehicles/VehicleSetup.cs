using Dispatch.Service.Hosting;
using Dispatch.Service.Replicas;
using Dispatch.Service.Vehicles.Broker;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Vehicles;

internal static class VehicleSetup
{
    public static IServiceCollection AddVehicles(this IServiceCollection services, SettingsReader read)
    {
        var settings = new VehicleSettings(read);
        services.AddSingleton(settings).AddSingleton<VehicleMetrics>().AddSingleton<VehicleLog>().AddSingleton<Switchboard>();
        if (settings.Broker is { } broker)
        {
            services.AddSingleton(broker).AddSingleton<BrokerHealth>().AddSingleton<ILeaderWork, BrokerLink>();
            services.AddHealthChecks().AddCheck<BrokerHealth>("broker");
        }

        return services;
    }
}
