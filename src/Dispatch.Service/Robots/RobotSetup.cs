using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Robots;

/// <summary>Sets up what the robots' routes need.</summary>
internal static class RobotSetup
{
    public static void AddRobots(this IServiceCollection services)
    {
        services.AddSingleton<RouteWatch>();
        services.AddSingleton<PositionRecorder>();
    }
}
