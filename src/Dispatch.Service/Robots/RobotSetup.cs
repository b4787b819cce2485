using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Robots;

/// <summary>Registers the services that the robots' endpoints need.</summary>
internal static class RobotSetup
{
    public static void AddRobots(this IServiceCollection services)
    {
        services.AddSingleton<RouteWatch>();
        services.AddSingleton<PositionRecorder>();
    }
}
