using Dispatch.Service.Vehicles.Settings;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Vehicles;

/// <summary>Sets up the handling of VDA 5050 vehicles, apart from the connection to their broker.</summary>
internal static class VehicleSetup
{
    public static void AddVehicles(this IServiceCollection services, VehicleSettings settings)
    {
        services.AddSingleton(settings);
        services.AddSingleton<VehicleMetrics>();
        services.AddSingleton<VehicleLog>();
        services.AddSingleton<VehicleMessageRouter>();
    }
}
