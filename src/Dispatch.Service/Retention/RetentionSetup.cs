using Dispatch.Service.Replicas;
using Dispatch.Service.Settings;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Retention;

/// <summary>Sets up the deleting of old records, which the leader does.</summary>
internal static class RetentionSetup
{
    public static void AddRetention(this IServiceCollection services, SettingsReader read)
    {
        services.AddSingleton(new RetentionSettings(read));
        services.AddSingleton<RetentionSweep>();
        services.AddLeaderWork<RetentionLoop>();
    }
}
